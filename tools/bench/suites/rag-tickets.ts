const words = (text: string): string[] => text.trim().split(/\s+/);

const FIRST = words(`
  Julia Daniel Amira Thomas Priya Mateo Hannah Kenji Sofia Oliver Fatima Lukas Grace Andrei Chloe Samuel Ines Victor
  Noor Henry Marta Tariq Elise Jonas Wei Clara Emeka Nina Pablo Ruth`);
// Some are also common words, as real surnames are.
const LAST = words(`
  Schneider Weber Okafor Lindgren Marchetti Kowalczyk Fernandez Takahashi Brandt Oyelaran Petrakis Novotny Sorensen
  Whitfield Achterberg Banerjee Castellano Donnelly Esposito Fairbanks Grabowski Halloran Iglesias Jankovic Kessler
  Lombardi Montgomery Nakagawa Olofsson Pemberton Quintero Rasmussen Stavros Thibodeaux Underwood Vasquez Wojcik
  Yamamoto Zimmermann Abernathy Bergstrom Chaudhry Delacroix Engstrom Fitzgerald Gutierrez Hashemi Ishikawa Jorgensen
  Kaminski Lefebvre Mahmoud Nielsen Ortega Popescu Rahman Santoro Tremblay Ueda Villanueva Wagner Xu Yildiz Zielinski
  Müller Núñez O'Connor McAllister Smith Johnson Garcia Kim Singh Lee Silva Ivanov Cohen Murphy Tran Ali Baker Cook
  Fisher Hunter Young King Wood Stone Bell Price Andersson Bianchi Carvalho Dimitrov Eze Fontaine Goldberg Horvath
  Iyer Jovanovic`);
const ITEMS = words(`
  router lamp keyboard grinder monitor backpack headset printer charger kettle blender camera speaker toaster scanner
  tablet heater mattress bicycle projector`);
const OPENINGS = [
  'Hello, my name is NAME and I bought a ITEM from you.',
  'NAME called about the ITEM this morning.',
  'Customer: NAME\nProduct: ITEM\n',
  'The ITEM that we sent to NAME has come back.',
  'Please look at the ITEM ordered by NAME.',
];
const DETAILS = [
  'It arrived with a crack along one side.',
  'The refund has not shown up on the statement.',
  'It worked for two weeks and then stopped.',
  'The invoice shows the wrong total.',
  'A part was missing from the box.',
  'The tracking page still says pending.',
  'We offered a replacement, and are waiting for an answer.',
  'What can be done about the warranty?',
];
const QUESTIONS = [
  'What did NAME say about the ITEM?',
  'What went wrong with the ITEM of NAME?',
  'Has NAME had a refund for the ITEM?',
];
const TICKETS_PER_PERSON = 4;

export interface Ticket {
  readonly first: string;
  readonly last: string;
  readonly item: string;
  readonly text: string;
}

const fill = (template: string, name: string, item: string): string =>
  template.replace('NAME', name).replace('ITEM', item);

/** Always the same. People share first names and surnames, and each has four tickets about different items. */
export function generateTickets(count: number): Ticket[] {
  let state = 1;
  const pick = (choices: readonly string[]): string => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((state / 2 ** 32) * choices.length)]!;
  };
  const tickets: Ticket[] = [];
  const names = new Set<string>();
  while (tickets.length < count) {
    const [first, last] = [pick(FIRST), pick(LAST)];
    const name = `${first} ${last}`;
    if (names.has(name)) continue;
    names.add(name);
    const items = new Set<string>();
    while (items.size < TICKETS_PER_PERSON) items.add(pick(ITEMS));
    for (const item of items) {
      const text = [fill(pick(OPENINGS), name, item), pick(DETAILS), pick(DETAILS)].join(' ');
      tickets.push({ first, last, item, text });
    }
  }
  return tickets.slice(0, count);
}

export const NAME_FORMS = {
  'full name': ({ first, last }: Ticket): string => `${first} ${last}`,
  surname: ({ last }: Ticket): string => last,
  'lower case': ({ first, last }: Ticket): string => `${first} ${last}`.toLowerCase(),
};

/** The `n`th way to ask for a ticket. */
export const questionFor = (ticket: Ticket, name: string, n: number): string =>
  fill(QUESTIONS[n % QUESTIONS.length]!, name, ticket.item);
