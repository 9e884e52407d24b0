import type { Language } from './language';

export const ru: Language = {
  code: 'ru',
  name: 'Russian',
  support: 'patterns',
  script: [0x400, 0x52f],
  words: { nameKeys: 'имя фамилия фио' },
  labels: { phone: 'телефон, тел', date_of_birth: 'дата рождения', password: 'пароль', passport: 'паспорт, паспорта' },
};
