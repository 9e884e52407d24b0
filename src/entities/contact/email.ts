import { defineEntity } from '../define-entity';

export const email = defineEntity({
  name: 'email',
  prefix: 'e',
  category: 'contact',
  level: 2,
  label: 'email',
  description: 'email',
  shortForm: 'email',
  rules: [
    {
      on: { literals: ['@'] },
      find(s, at) {
        const l = /[\w.+-]+$/.exec(s.text.slice(Math.max(0, at - 64), at));
        const d = /^[\w.-]+\.[a-z]{2,}/i.exec(s.text.slice(at + 1, at + 99));
        if (l && d) s.report(at - l[0].length, at + 1 + d[0].length, 0.95);
        return 0;
      },
    },
  ],
  examples: ['«a@example.com»'],
  nearMisses: [{ text: '12', why: 'too short' }],
});
