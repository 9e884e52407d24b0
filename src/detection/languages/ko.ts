import type { Language } from './language';

export const ko: Language = {
  code: 'ko',
  name: 'Korean',
  support: 'patterns',
  script: [0xac00, 0xd7af],
  labels: { phone: '전화, 전화번호', date_of_birth: '생년월일', password: '비밀번호', passport: '여권번호' },
};
