import type { Language } from './language';

export const ja: Language = {
  code: 'ja',
  name: 'Japanese',
  support: 'patterns',
  script: [0x3040, 0x30ff],
  words: { nameKeys: '氏名' },
  labels: {
    phone: '電話, 電話番号, 携帯',
    date_of_birth: '生年月日',
    address_keys: '住所',
    postal_code: '郵便番号',
    password: 'パスワード',
    passport: 'パスポート, パスポート番号, 旅券番号',
    drivers_license: '運転免許証, 免許証番号',
    bank_account: '口座番号',
    order: '注文番号',
  },
};
