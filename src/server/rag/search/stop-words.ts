/** The words that questions are built from, in English, German, French and Spanish, as `wordsOf` gives them. */
export const STOP_WORDS: ReadonlySet<string> = new Set(
  `a about an and any are as at be been by can could did do does for from had has have he her him his how i in is it its
  me my of on or our s she should t tell that the their them there they this to us was we were what when where which
  who whom whose why will with would you your
  am auf das dem den der des die ein eine einen er es fur hat ich im ist mit sie sind uber und von wann warum welche
  wer wie wo zu
  au ce d de du est et il l la le les pour qu que quel quelle qui un une
  como con cual del el en las los para por quien se una y`.split(/\s+/),
);
