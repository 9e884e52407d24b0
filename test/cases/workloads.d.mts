type Workload = (bytes: number, seed?: number) => string;

export const ticket: Workload;
export const awkward: Record<string, Workload>;
