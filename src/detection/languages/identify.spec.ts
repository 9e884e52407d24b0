import { LANGUAGES } from '.';
import { detectLanguage } from './identify';

const TEXTS = {
  en: ['Where is my order?', 'thanks', 'Contact Jürgen Müller at jm@firma.de', 'Please email María de la Cruz today'],
  de: ['Wo ist meine Bestellung?', 'danke', 'Bitte das Update im Backend deployen', 'Kontaktieren Sie Julia Schneider'],
  fr: ['Où est ma commande ?', 'merci', "Je n'arrive pas à me connecter", 'Le meeting est annulé'],
  es: ['¿Dónde está mi pedido?', 'gracias', 'No puedo entrar en la cuenta', 'Llame a John Smith mañana'],
  it: ['Dove si trova il mio ordine?', 'Non riesco ad accedere, grazie'],
  nl: ['Waar is mijn bestelling?', 'Ik kan niet inloggen'],
  pt: ['Onde está o meu pedido?', 'Não consigo entrar na conta'],
  pl: ['Gdzie jest moje zamówienie?', 'Nie mogę się zalogować'],
  sv: ['Var är min beställning?', 'Jag kan inte logga in'],
  zh: ['我的订单在哪里？', '请联系 John Smith at once，谢谢您的帮助'],
  ja: ['注文はどこですか', '山田太郎様の住所変更届'],
  ko: ['제 주문은 어디에 있나요?'],
  ru: ['Где мой заказ?'],
  ar: ['أين طلبي؟'],
  hi: ['मेरा ऑर्डर कहाँ है?'],
  el: ['Πού είναι η παραγγελία μου;'],
  he: ['איפה ההזמנה שלי?'],
  th: ['คำสั่งซื้อของฉันอยู่ที่ไหน'],
};

it.each(Object.entries(TEXTS).flatMap(([code, texts]) => texts.map((text) => [text, code])))(
  'reads %j as %s',
  (text, code) => expect(detectLanguage(text)).toBe(code),
);

it('lists exactly the languages that it can tell', () => {
  expect(LANGUAGES.map(({ code }) => code)).toEqual(Object.keys(TEXTS));
});

it.each(['', '4111 1111', 'Julia Schneider', 'ada@example.de', 'https://example.es/de/la', '😊'])(
  'has no answer for %j',
  (text) => expect(detectLanguage(text)).toBeUndefined(),
);

it('is not misled by a header or a foreign name', () => {
  const body = 'Leider ist das Paket bis heute nicht bei uns angekommen. '.repeat(30);
  expect(detectLanguage(`This message is from outside of your company, so please take care.\n${body}`)).toBe('de');
  expect(detectLanguage('Please send the invoice to Иван Петров')).toBe('en');
});
