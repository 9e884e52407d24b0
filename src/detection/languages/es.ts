import type { Language } from './language';

export const es: Language = {
  code: 'es',
  name: 'Spanish',
  support: 'full',
  clues: {
    words: `el la los las de del que y en un una es se no por con para su sus al lo como más pero le ya o este esta
      está estoy están son fue ha he han hay muy sin sobre también me mi mis te tu yo usted ustedes nos a cuando donde
      qué cómo cuál dónde desde hasta entre todo tiene tengo puede puedo puedes quiero necesito soy hola gracias
      buenos buenas días tardes favor saludos estimado estimada señor señora sí factura pedido cuenta ayuda llamo
      nombre hoy mañana correo años paciente cliente apellidos fecha porque ella eso era`,
    letters: 'ñáíóúé',
    endings: 'ión ado ada dos dad ndo nte nto mos ías cia ico ica',
  },
  honorifics: { female: 'Sra.', male: 'Sr.' },
  formality: {
    formal: '[Uu]sted(?:es)?|Uds?|Estimad[oa]s?|Sra?|[Ss]eñora?|[Aa]tentamente',
    informal: '[Tt](?:ú|us?|e|i)|contigo|vosotros|[Pp]uedes|[Tt]ienes|[Qq]uieres|[Ee]res|estás|[Aa]brazo',
  },
  months: `enero ene, febrero, marzo, abril abr, mayo, junio, julio, agosto ago, septiembre, octubre, noviembre
    diciembre dic`,
  numerals: {
    low: `cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciséis
      diecisiete dieciocho diecinueve veinte veintiuno veintidós veintitrés veinticuatro veinticinco veintiséis
      veintisiete veintiocho veintinueve`,
    tens: 'veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa',
    join: (ten, unit) => [`${ten} y ${unit}`],
  },
  words: {
    femaleTitles: '-sra. -srta. -señora -señorita -+doña +dña. -dra. -doctora',
    maleTitles: '-sr. -señor ?!+don',
    neutralTitles: '?profesor ?profesora ?lic.',
    weakTitles: '!+padre',
    femaleSalutations: 'estimada querida',
    maleSalutations: 'estimado querido',
    particles: 'de del la el',
    detectedParticles: 'las los',
    parsedParticles: 'y',
    trailingWords: 'del y',
    neverNames: 'el los las una y yo con por para que del su todos todas gracias hola',
    beforeNamesakes: `san santa santo calle avenida avda av plaza paseo carretera universitario universitaria clínico
      universidad fundación instituto los las rio carrer urbanización ctra centro complejo colegio`,
    dottedLegalForms: 'S.A.U. S.A. S.L.U. S.L.',
    doubtfulLegalForms: 'SA SL',
    beforeCompanies: 'el empresa de',
    nameKeys: 'apellido apellidos nombrecompleto',
    bareNameKeys: 'nombre nombres',
    roleKeys: 'paciente cliente medico medica titular empleado destinatario remitente solicitante pasajero firmado fdo',
    looseRoleKeys: 'por para contacto usuario',
    companyKeys: 'empresa compania empleador proveedor razonsocial',
    placeKeys: 'ciudad localidad municipio poblacion provincia lugardenacimiento',
    loosePlaceKeys: 'pais',
    thingKeys: 'producto archivo proyecto',
    keyJoiners: 'del',
    productHeaders: 'producto',
    personalHeaders: 'correo correoelectronico telefono movil fechadenacimiento',
    otherHeaders: 'direccion ciudad empresa',
    stopWords: 'como con cual del el en las los para por quien se una y',
  },
  phrases: {
    nameIs: 'nombre es, nombre completo es, apellido es',
    nameOwners: 'mi, su',
    amCalled: 'llamo',
    amCalledPronouns: 'me',
    introductions: 'soy, habla, hija, hijo',
    greetings: 'hola, estimado, estimada, querido, querida',
    timesOfDay: 'días, tardes, noches',
    goodWishes: 'buen[oa]s',
    careOf: 'd\\.[aª]',
    courtesies: 'hola, gracias, saludos',
    closings: 'saludos, saludo, cordiales, atentamente, abrazo, gracias',
    formalOpenings: 'estimad[oa]',
    otherOpenings: 'hola',
    possessives: 'sus?, tus?',
    articles: 'el',
    fieldEnds: 'por, para',
    requests: `cu[aá]l(?:es)? (?:es|son), ind[ií](?:que|ca)\\w*, facil[ií]t\\w*, confirma\\w*, d[ií]game, dime
      dec[ií]r\\w*, ingres\\w*, introdu\\w*, proporci\\w*, necesit\\w*`,
    questionOpeners: 'y',
    conjunctions: 'y, o',
    asksForName: 'se llama, te llamas',
    asksForBirthDate: 'cuándo naci',
    fillers: 's[ií], claro, vale, es',
  },
  labels: {
    phone: 'telefono, telefonos, tlf, tlfs, tlfno, tfno, tfnos, tfn, tf, telf, telfs, telef, tels, movil, celular',
    phone_verbs: 'llamar, llame, llamame, llamen, mi numero',
    date_of_birth: 'fecha de nacimiento, fecha nacimiento, f nac',
    birth_verbs: 'nacido, nacida, nacio, naci, nacimiento, cumpleanos',
    address: 'domicilio, direccion, vivo en, vive en',
    address_keys: 'direccion, domicilio, calle',
    postal_code: 'codigo postal',
    password: 'contraseña, clave de acceso',
    username: 'nombre de usuario',
    passport: 'pasaporte',
    drivers_license: 'permiso de conducir, carnet de conducir, carné de conducir, licencia de conducir',
    bank_account: 'numero de cuenta, cuenta bancaria, clabe',
    customer_id: `numero de cliente, expediente, poliza, n de cliente, numero de contrato, n de contrato, contrato n
      numero de socio, n de socio`,
    health_id: 'nhc, cipa, episodio, historia clinica, cip, tarjeta sanitaria',
    order: 'pedido',
  },
};
