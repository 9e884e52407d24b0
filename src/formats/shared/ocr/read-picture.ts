import { commonestShade, evenlyLit, fromGrey, inkOf, toGrey, type Grey } from './grey';
import { inCompany, letterHeight, lineAngle, marksIn, onlyMarks, overlapFinder, type Mark } from './marks';
import { readAtAngle, type ReadWord, type View } from './read-at-angle';
import { followsRule, withoutRules } from './rules';
import { removeTexture } from './texture';
import { areaOf, onPage, scaled, sharedArea, type Word } from './word';

/** An A4 page at 350 dpi. A larger picture is read at this size. */
const MOST_PIXELS = 12_000_000;
/** In line heights: Tesseract can be half a letter out about where a word ends. */
export const OCR_PADDING = 0.25;
const SURE = 70;
/** What is read from a texture or an icon stays below this. */
const PLAUSIBLE = 45;
const FEWEST_MARKS = 4;
const FURTHER_LOOKS = 2;

const lettersIn = (word: Word): number => word.text.match(/[\p{L}\p{N}]/gu)?.length ?? 0;

const sum = <T>(items: readonly T[], amount: (item: T) => number): number =>
  items.reduce((total, item) => total + amount(item), 0);

/** Text the wrong way up gives short words at most, as "on" looks like "uo". */
const sureLetters = (words: readonly ReadWord[]): number =>
  sum(words, (word) => (word.confidence >= SURE && lettersIn(word) > 2 ? lettersIn(word) : 0));

const meanConfidence = (words: readonly ReadWord[]): number =>
  sum(words, (word) => word.confidence * word.text.length) / (sum(words, (word) => word.text.length) || 1);

const merit = (words: readonly ReadWord[]): number =>
  sureLetters(words) + sum(words, (word) => lettersIn(word) * (word.confidence / 100) ** 2);

/** Tries the angles in turn until one reads well, and otherwise keeps the best. */
async function readBestWayUp(
  picture: Grey,
  marks: readonly Mark[],
  angles: readonly number[],
  layout: View['layout'],
): Promise<ReadWord[]> {
  let best: ReadWord[] = [];
  for (const angle of new Set(angles.map((degrees) => (degrees + 360) % 360))) {
    const words = await readAtAngle(picture, { angle, layout, letterHeight: letterHeight(marks, angle) });
    if (merit(words) > 1.2 * merit(best)) best = words;
    if (meanConfidence(best) >= SURE && sureLetters(best) >= 0.6 * sum(best, lettersIn) && best.length > 0) break;
  }
  return best;
}

function unreadMarks(marks: readonly Mark[], words: readonly ReadWord[]): Mark[] {
  const sureWordsAt = overlapFinder(words.filter((word) => word.confidence >= SURE).map(onPage), (frame) => frame);
  return inCompany(marks.filter((mark) => sum(sureWordsAt(mark), (at) => sharedArea(at, mark)) < areaOf(mark) / 2));
}

/** Where two passes read the same place, the surer reading stays. */
function merge(earlier: readonly ReadWord[], later: readonly ReadWord[]): ReadWord[] {
  const earlierAt = overlapFinder(earlier, onPage);
  const replaced = new Set<ReadWord>();
  const added = later.filter((word) => {
    const frame = onPage(word);
    const rivals = earlierAt(frame).filter(
      (rival) => sharedArea(onPage(rival), frame) > 0.4 * Math.min(areaOf(frame), areaOf(onPage(rival))),
    );
    // A lone character is mostly the edge of a word that has been read.
    if (rivals.length === 0) return lettersIn(word) >= (word.confidence >= PLAUSIBLE ? 2 : 8);
    // A piece of a word, however clear, must not push out the whole.
    const isWhole = (rival: ReadWord): boolean =>
      sum(later, (other) => sharedArea(onPage(other), onPage(rival))) > 0.5 * areaOf(onPage(rival)) &&
      sum(later, (other) => (sharedArea(onPage(other), onPage(rival)) > 0 ? lettersIn(other) : 0)) >=
        lettersIn(rival) - 1;
    if (word.confidence < Math.max(PLAUSIBLE, meanConfidence(rivals) + 10) || !rivals.every(isWhole)) return false;
    for (const rival of rivals) replaced.add(rival);
    return true;
  });
  return [...earlier.filter((word) => !replaced.has(word)), ...added];
}

/** Mostly dark, so that its text is likely light. A page in shadow can have any one shade as its commonest. */
const isDark = ({ pixels }: Grey): boolean =>
  pixels.reduce((count, shade) => count + (shade < 110 ? 1 : 0), 0) > pixels.length / 2;

async function readWords(picture: Grey): Promise<Word[]> {
  const allInk = await inkOf(picture);
  const isTextured = removeTexture(allInk) > 0.1;
  const shortestRule = Math.max(24, 4 * letterHeight(inCompany(marksIn(allInk)), 0));
  const ink = withoutRules(allInk, allInk, shortestRule, 255);
  const marks = inCompany(marksIn(ink));
  if (marks.length === 0) return [];
  const onLightPaper = await evenlyLit(isDark(picture) ? await toGrey(fromGrey(picture).negate()) : picture);
  const plain = isTextured
    ? onlyMarks(ink, marks)
    : withoutRules(onLightPaper, allInk, shortestRule, commonestShade(onLightPaper));
  const angle = lineAngle(marks);
  let words = await readBestWayUp(plain, marks, [angle, angle + 180, 0, 90, 270], 'page');

  // One pass has one threshold, size and direction. What it leaves (a button, grey small print, a margin note) gets its own.
  let unread = marks;
  for (let look = 0; look < FURTHER_LOOKS; look++) {
    const left = unreadMarks(unread, words);
    if (left.length < FEWEST_MARKS || (look > 0 && left.length > 0.8 * unread.length)) break;
    unread = left;
    const own = lineAngle(unread);
    const main = words[0]?.angle ?? 0;
    const isAcross = Math.abs(((own - main + 450) % 180) - 90) > 20;
    const angles = isAcross ? [main, own + 180, own] : [main];
    words = merge(words, await readBestWayUp(onlyMarks(ink, unread), unread, angles, 'scattered'));
  }
  return words
    .filter(({ text }) => text !== '|')
    .map((word) => ({ ...word, startsCell: followsRule(word, allInk, ink) }));
}

/** The words in a picture, whichever way up it is. */
export async function readPicture(picture: Grey): Promise<Word[]> {
  const shrink = Math.sqrt((picture.width * picture.height) / MOST_PIXELS);
  if (shrink <= 1) return readWords(picture);
  const smaller = await toGrey(fromGrey(picture).resize(Math.ceil(picture.width / shrink)));
  return (await readWords(smaller)).map((word) => ({ ...word, ...scaled(word, picture.width / smaller.width) }));
}
