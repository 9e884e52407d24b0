import { labelsFor } from '../../languages';
import { defineEntity } from '../entity-type';
import { compactUpper } from '../forms';
import { keyed, labelled, list, prefixed } from '../rules';
import { groupedReference, isReference, reference } from '../rules/labelled';

/** "customer ID", "customer number" and so on for each holder. */
const numbersOf = (holders: string): string[] =>
  list(holders).flatMap((holder) =>
    ['id', 'number', 'no', 'nr', 'ref', 'reference', 'code'].map((word) => `${holder} ${word}`),
  );

export const customerId = defineEntity({
  name: 'customer_id',
  prefix: 'cid',
  category: 'identity',
  level: 2,
  label: 'customer ID',
  description: 'The number under which a customer, member, contract or claim is known.',
  canonical: compactUpper,
  rules: [
    labelled({
      labels: [
        ...numbersOf(
          'customer, cust, client, membership, loyalty, subscriber, contract, policy, claim, frequent flyer',
        ),
        ...labelsFor('customer_id'),
      ],
      pattern: groupedReference(3),
      reach: 0,
      confidence: 0.82,
    }),
    labelled({
      labels: list('customer, client, account, account number, member, kunde, cliente'),
      pattern: new RegExp(String.raw`(?:(?<=# ?)|(?=[A-Z]{1,5}-?\d{4}|\d{2,4}[1-9]\d\d\b))${reference(3).source}`),
      reach: 0,
      confidence: 0.65,
    }),
    keyed({
      keys: list('customer id, customer number, customer no, customer ref, kunden nummer'),
      accepts: isReference,
      confidence: 0.7,
    }),
    prefixed({ prefixes: ['CUST-', 'CUS-', 'CUST_'], rest: reference(3), confidence: 0.85 }),
    prefixed({ prefixes: ['cus_'], rest: /(?=[a-z]{0,13}[A-Z\d])[A-Za-z\d]{14,24}/, confidence: 0.85 }),
  ],
  examples: [
    'Customer ID «78901» asked again, as did customer #«4412» and «CUST-00917».',
    'Meine Kundennummer lautet «KD-2291-07».',
    'Kundennr. «K-8837261», Zählernummer «1ESY1160432871», nº de póliza «0048-772913», n° allocataire : «7748213»',
    'Membership no. «4410 2291 07»',
    { key: 'customer_id', text: '«c_88120»' },
    { key: 'customerId', text: '«c-k7x»' },
  ],
  nearMisses: [{ text: 'The customer 3 times; customer ID is missing; client 2024', why: 'no identifiers' }],
});

export const employeeId = defineEntity({
  name: 'employee_id',
  prefix: 'emp',
  category: 'identity',
  level: 2,
  label: 'employee ID',
  description: 'A labelled staff or student number.',
  canonical: compactUpper,
  rules: [
    labelled({
      labels: [
        ...numbersOf('employee, emp, staff, personnel, payroll, badge, student'),
        ...list(
          'personal nummer, personal nr, pers nr, mitarbeiter nummer, matrikel nummer, matrikel nr, matricule, numero de empleado, personeels nummer',
        ),
      ],
      pattern: groupedReference(3),
      reach: 0,
      confidence: 0.8,
    }),
    prefixed({ prefixes: ['EMP-'], rest: reference(3), confidence: 0.8 }),
  ],
  examples: ['Employee ID: «E-20417»', 'Personalnummer «004417»'],
  nearMisses: [{ text: 'Our staff number 12 in all.', why: 'too short' }],
});
