import type { EntityDefinition } from '../entity-type';
import { defineSecret, filler, generatedAfter, hexFiller, startingWith } from './define-secret';

export const COMMERCE_KEYS: readonly EntityDefinition[] = [
  defineSecret({
    name: 'stripe_key',
    prefix: 'stripe',
    label: 'Stripe key',
    description: 'A Stripe secret key, restricted key or webhook secret.',
    rules: [
      startingWith('sk_live_, sk_test_, rk_live_, rk_test_, sk_prod_', /\w{6,}/),
      startingWith('whsec_', /[\w+/]{6,}={0,2}/),
    ],
    examples: [`and «sk_live_${filler(24)}». Revoke it.`],
    nearMisses: { [`pk_live_${filler(24)}`]: 'a publishable key' },
  }),
  defineSecret({
    name: 'square_token',
    prefix: 'sq',
    label: 'Square token',
    description: 'A Square access token or application secret.',
    rules: [startingWith('sq0atp-, sq0csp-'), generatedAfter('EAAA', /(?<![+/]EAAA)[\w-]{60}(?![\w+/=-])/)],
    examples: [`«sq0atp-${filler(22)}»`],
    nearMisses: { [`sq0idp-${filler(22)}`]: 'a public application ID' },
  }),
  defineSecret({
    name: 'braintree_token',
    prefix: 'btr',
    label: 'Braintree token',
    description: 'A PayPal Braintree access token.',
    rules: [startingWith('access_token$production$, access_token$sandbox$', /\w{8,32}\$\w{8,}/)],
    examples: [`«access_token$production$${filler(16)}$${hexFiller(32)}»`],
    nearMisses: { access_token$production$id: 'no token' },
  }),
  defineSecret({
    name: 'shopify_token',
    prefix: 'shop',
    label: 'Shopify token',
    description: 'A Shopify access token or shared secret.',
    rules: [startingWith('shpat_, shpca_, shppa_, shpss_')],
    examples: [`«shpat_${hexFiller(32)}»`],
    nearMisses: { shpat_xxxxxxxx: 'a placeholder' },
  }),
];
