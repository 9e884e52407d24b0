import { readsAsName } from '.';

function reads(marked) {
  const start = marked.indexOf('«');
  return readsAsName(marked.replace(/[«»]/g, ''), { start, end: marked.indexOf('»') - 1 });
}

it.each([
  'ask «Will» about it',
  '«Will» said no.',
  'It is done. «Mark» has the keys.',
  'Thanks, «Will»',
  'Best regards,\n«Hope»\n',
  'Herr «Koch» kommt',
  'mit dem Herrn «Koch»',
  '«Koch» sagte, es sei spät.',
  'Das hat «Koch» bestätigt.',
  "«Will»'s desk",
  'I gave it to «Bill» yesterday',
  'tell «April» to book it',
  '«April» called twice.',
  '[09:14] «Grant»: done',
  '«Will», can you check?',
  'pls ask «will» about it',
  'hi «mark», any news',
  'Merci «Pierre» !',
  'I told him that «Will» is away',
  'Hablé con «Rosa» ayer',
])('takes %j for a name', (text) => expect(reads(text)).toBe(true));

it.each([
  '«Will» you come?',
  'we «will» see',
  'THEY «WILL» SEE',
  '«Mark» the ticket as done.',
  'Done. «Bill» the client.',
  '- «Grant» access',
  'due in «April»',
  'on 3 «May» we left',
  '«May» I ask?',
  'der «Koch» hat frei',
  'Der neue «Koch» sagte nichts.',
  'the «Bill» was passed',
  'How To «Mark» Tickets',
  'Click «Mark» as read',
  'we «hope» it ends early',
  'una «rosa» roja',
])('takes %j for a word', (text) => expect(reads(text)).toBe(false));
