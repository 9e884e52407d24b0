import { passesLuhn, weightedSum } from '../checksums';
import type { EntityDefinition } from '../entity-type';
import { compactUpper, digitsOnly } from '../forms';
import { labelled, list } from '../rules';
import { issuedBy } from './issued-number';
import { grouped, layout, stdnumCheck } from './layouts';

/** No SSN is issued with area 000, 666 or 9xx, group 00 or serial 0000. */
const isIssuableSsn = (value: string): boolean => /^(?!000|666|9)\d{3}(?!00)\d\d(?!0000)/.test(digitsOnly(value));

const isIssuableItin = (value: string): boolean => /^9\d\d(?:5\d|6[0-5]|7\d|8[0-8]|9[0-24-9])/.test(digitsOnly(value));

/** The check digit is that of a card number with the health industry's issuer prefix. */
const isNpi = (value: string): boolean => passesLuhn(`80840${value}`);

/** An MBI has none of the letters that look like digits. */
const isMbi = (value: string): boolean => /^[1-9][^BILOSZ]+$/.test(compactUpper(value));

const isDeaNumber = (value: string): boolean => weightedSum(value, [1, 2, 1, 2, 1, 2]) % 10 === Number(value.at(-1));

/** The last four digits alone still serve as proof of identity. */
const LAST_FOUR = /(?<=(?:[x*]{2}[ -]|(?:ending|ends)(?: in| with)? |last (?:4|four).{4,40}))\d{4}(?![ -]?\d)/i;

export const UNITED_STATES: readonly EntityDefinition[] = [
  ...issuedBy(
    'US',
    {
      name: 'ssn',
      prefix: 'ss',
      label: 'SSN',
      description: 'A US Social Security number.',
      labels: 'ssn, ssns, social security, soc sec, ssan',
      pattern: grouped(9),
      validate: isIssuableSsn,
      formats: [
        { shapes: ['###-##-####'], confidence: 0.75, unchecked: 0.55 },
        { shapes: ['### ## ####', '###.##.####'], confidence: 0.55 },
      ],
      moreRules: [
        labelled({
          labels: list('social, ss, seguro social'),
          pattern: layout('### ## ####'),
          reach: 0,
          confidence: 0.8,
        }),
        labelled({ labels: list('ssn, social security, social'), pattern: LAST_FOUR, confidence: 0.75 }),
        labelled({ labels: list('ssn last 4, ssn last four'), pattern: /\d{4}/, reach: 0 }),
      ],
      examples: [
        'It reads «432-11-8890» on the form.',
        'my social is «536 41 8072»',
        'ssn=«281749306» status=pending',
        'SS# «000-12-3456»',
        'Social Security No.: «536-41-\n8072»',
        '«536418072» is my SSN',
        'SSN «536-41-807», one digit short',
        'The last four of my SSN are «8072».',
        'SSN: XXX-XX-«8072»',
        { key: 'SSN (last 4)', text: '«8072»' },
        { key: 'employeeSsn', text: '«281749306»' },
      ],
      nearMisses: {
        'Part number 432-11-8890': 'labelled as something else',
        'Social Security paid 1850 in 2023': 'an amount',
        'social security 2024-01-15': 'a date',
        'It reads 281749306.': 'nine bare digits',
      },
    },
    {
      name: 'us_itin',
      prefix: 'itin',
      label: 'ITIN',
      description: 'A US Individual Taxpayer Identification Number.',
      labels: 'itin, individual taxpayer identification',
      vagueLabels: 'tin, tax id, taxpayer id',
      pattern: grouped(9),
      validate: isIssuableItin,
      formats: [{ shapes: ['###-##-####'], confidence: 0.75 }],
      examples: ['ITIN «912701234»', 'She files under «912-70-1234».'],
      nearMisses: { 'It reads 912-12-1234.': 'no ITIN has this group' },
    },
    {
      name: 'us_ein',
      prefix: 'ein',
      level: 2,
      label: 'EIN',
      description: 'A US Employer Identification Number.',
      labels: 'fein, employer identification, federal tax id, federal employer id',
      vagueLabels: 'tin, tax id, employer id',
      pattern: layout('## #######'),
      validate: stdnumCheck('us/ein'),
      homeShapes: '##-#######',
      moreRules: [
        labelled({ labels: ['ein'], pattern: /\d\d-\d{7}|(?<=(?:EIN.{1,12}|ein[\x22:= ]{2,4}|ein=))\d{9}/, reach: 3 }),
      ],
      examples: ['Our EIN is «12-3456789».', 'FEIN «123456789»', { key: 'ein', text: '«12-3456789»' }],
      nearMisses: { 'ein Betrag von 123456789 Euro': 'the German article' },
    },
    {
      name: 'us_npi',
      prefix: 'npi',
      category: 'health',
      level: 2,
      label: 'NPI',
      description: 'A US National Provider Identifier.',
      labels: 'npi, national provider identifier, national provider id',
      vagueLabels: 'provider',
      pattern: grouped(10),
      validate: isNpi,
      examples: ['Billing NPI «1234567893»'],
      nearMisses: { 'NPI rose by 12 points': 'too short' },
    },
    {
      name: 'us_medicare',
      prefix: 'mbi',
      category: 'health',
      label: 'Medicare number',
      description: 'A US Medicare Beneficiary Identifier.',
      labels: 'mbi, medicare beneficiary, hicn',
      vagueLabels: 'medicare',
      pattern: layout('#AX# AX# AA##'),
      validate: isMbi,
      formats: [{ shapes: ['#AA#-AA#-AA##', '#A##-AA#-AA##', '#AA#-A##-AA##', '#A##-A##-AA##'], confidence: 0.8 }],
      examples: ['Medicare number «1EG4-TE5-MK73»', 'mbi «1eg4te5mk73»', 'The card shows «1EG4-TE5-MK73».'],
      nearMisses: { 'Medicare Part B 2024': 'no number' },
    },
    {
      name: 'us_dea',
      prefix: 'dea',
      category: 'health',
      label: 'DEA number',
      description: 'The registration number of a US prescriber.',
      labels: 'dea',
      pattern: layout('AX #######'),
      validate: isDeaNumber,
      homeShapes: 'AA#######',
      examples: ['DEA# «AB1234563»'],
      nearMisses: { 'The DEA seized 1200 kg': 'no such number' },
    },
    {
      name: 'us_alien_number',
      prefix: 'anum',
      label: 'A-Number',
      description: 'The number of a US immigration file or green card.',
      labels: 'alien registration, alien number, uscis, green card',
      pattern: /(?:A[ #-]?)?\d{2,3}[ -]?\d{3}[ -]?\d{3}/i,
      examples: ['Alien Registration Number: «A123-456-789»', 'USCIS# «123456789»'],
      nearMisses: { 'green card lottery 2025': 'a year' },
    },
  ),
];
