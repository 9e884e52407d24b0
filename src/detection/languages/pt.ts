import type { Language } from './language';

export const pt: Language = {
  code: 'pt',
  name: 'Portuguese',
  support: 'patterns',
  clues: {
    words: `o a os as de do da dos das que e é em um uma para com não no na nos por se mais como mas ao foi ele ela
      seu sua meu minha eu você vocês me tem tenho está estou são sou muito também já isso este esta pelo pela quando
      onde olá oi obrigado obrigada bom boa dia favor prezado prezada senhor senhora atenciosamente fatura pedido
      conta ajuda preciso quero gostaria pode nome hoje amanhã ainda sim cliente`,
    letters: 'ãõçáêóíú',
    endings: 'ção ões ado ada ade ndo nte nto mos nho nha',
  },
  honorifics: { female: 'Sra.', male: 'Sr.' },
  formality: {
    formal: '[Ss]enhora?|Sra?|Prezad[oa]|[Aa]tenciosamente',
    informal: '[Tt](?:u|eu|ua)|Oi|[Aa]braços?|[Bb]eijos',
  },
  months: 'janeiro, fevereiro, março, abril, maio, junho, julho, agosto, setembro, outubro out, novembro, dezembro',
  words: {
    femaleTitles: 'senhora',
    maleTitles: 'senhor',
    weakTitles: 'professora doutor doutora !+dona !+dom',
    femaleSalutations: 'prezada',
    maleSalutations: 'prezado',
    particles: 'da das dos',
    beforeNamesakes: 'são rua sao',
    legalForms: 'Ltda',
    nameKeys: 'sobrenome',
    bareNameKeys: 'nome',
    placeKeys: 'cidade',
  },
  phrases: {
    nameIs: 'nome é',
    nameOwners: 'meu',
    amCalled: 'chamo',
    amCalledPronouns: 'me',
    greetings: 'olá',
    closings: 'atenciosamente',
    formalOpenings: 'prezad[oa]',
  },
  labels: {
    phone: 'telefone, telemovel',
    phone_verbs: 'ligue',
    date_of_birth: 'data de nascimento',
    birth_verbs: 'nascido, nascida',
    address: 'endereco, morada',
    address_keys: 'endereco',
    postal_code: 'cep',
    password: 'senha, palavra passe',
    passport: 'passaporte',
    drivers_license: 'cnh, carta de condução',
  },
};
