import { defineEntity } from '../define-entity';

export const customerId = defineEntity({
  name: 'customer_id',
  prefix: 'cid',
  category: 'identity',
  level: 2,
  label: 'customer ID',
  description: 'customer ID',
  rules: [],
  examples: [],
  nearMisses: [],
});
