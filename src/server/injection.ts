import type { FactoryProvider } from '@nestjs/common';

/** Names a provider of `T`: its class, or a symbol where it has none. */
export type Token<T> = (abstract new (...args: never) => T) | SymbolToken<T>;
type SymbolToken<T> = symbol & { readonly provides: T };
type Tokens<Values> = { readonly [Key in keyof Values]: Token<Values[Key]> };

export const token = <T>(name: string): SymbolToken<T> => Symbol(name) as SymbolToken<T>;

/** A factory provider whose `inject` is checked against the factory's parameters. */
export const provideFactory = <T, Args extends unknown[]>(
  provide: Token<T>,
  inject: Tokens<Args>,
  useFactory: (...args: Args) => NoInfer<T> | Promise<NoInfer<T>>,
): FactoryProvider<T> => ({ provide, inject: [...inject], useFactory });

/** For a class without decorators, such as the engine's, which must also run where Nest is not installed. */
export const provideClass = <T, Args extends unknown[]>(
  Class: new (...args: Args) => T,
  inject: Tokens<NoInfer<Args>>,
): FactoryProvider<T> => provideFactory<T, Args>(Class, inject, (...args) => new Class(...args));

/** The same, for a factory that takes its dependencies by name. */
export function provideNamed<T, Dependencies>(
  provide: Token<T>,
  inject: Tokens<Dependencies>,
  create: (dependencies: Dependencies) => NoInfer<T>,
): FactoryProvider<T> {
  const names = Object.keys(inject);
  return provideFactory(provide, Object.values<Token<unknown>>(inject), (...values) =>
    create(Object.fromEntries(names.map((name, i) => [name, values[i]])) as Dependencies),
  );
}
