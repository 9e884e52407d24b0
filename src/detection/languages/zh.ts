import type { Language } from './language';

export const zh: Language = {
  code: 'zh',
  name: 'Chinese',
  support: 'patterns',
  script: [0x3400, 0x9fff],
  words: { nameKeys: '姓名' },
  labels: {
    phone: '电话, 手机, 手機',
    date_of_birth: '出生日期, 生日',
    birth_verbs: '出生',
    address_keys: '地址',
    postal_code: '邮编',
    password: '密码, 密碼',
    passport: '护照, 护照号, 护照号码',
    drivers_license: '驾驶证, 驾驶证号',
    bank_account: '账号',
    order: '订单号, 订单',
  },
};
