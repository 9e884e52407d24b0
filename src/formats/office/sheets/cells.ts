import type { PartContext } from '../context';
import { takeParagraph } from '../text/paragraphs';
import { editedText, type Passage } from '../text/passages';
import { decodeCellText, encodeCellText, RunEdits, textOfRuns, type Run } from '../text/runs';
import { attributeOf, childOf, damaged, placeOf, tagBeside, textOf, type Place, type XmlElement } from '../xml/element';
import { isNumber, plainNumber, type NumberFormat } from './numbers';
import { phoneticsOf, type SharedStrings } from './shared-strings';

export interface Workbook {
  readonly strings?: SharedStrings;
  readonly formats: readonly NumberFormat[];
  readonly asDate: NumberFormat;
}

/** Kept for every cell until the file is written, so it is small. */
export interface Cell {
  readonly place: Place;
  /** The element that holds its value. */
  readonly value: Place;
  readonly text: string;
  /** A shared string's index, an inline string's runs, or a number or date as it is stored. None for a formula's text. */
  readonly source: number | readonly Run[] | string | undefined;
  readonly hasFormula: boolean;
  readonly phonetics?: readonly Place[];
}

const BIRTH_DATE = /birth|\bdob\b|\bborn\b|geburts(?:datum|tag)|geboren|naissance|nacimiento/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+Z?)?$/;

/** Takes the value of a cell that has one. */
export function takeCell(element: XmlElement, { xml }: PartContext, { strings, formats }: Workbook): Cell | undefined {
  const value = childOf(element, 'x:is') ?? childOf(element, 'x:v');
  if (!value) return undefined;
  const hasFormula = childOf(element, 'x:f') !== undefined;
  const cell = (text: string, source: Cell['source'], phonetics?: Place[]): Cell | undefined =>
    text === '' ? undefined : { place: placeOf(element), value: placeOf(value), text, source, hasFormula, phonetics };
  if (value.name === 'x:is') {
    const runs = takeParagraph(value, xml).current;
    return cell(textOfRuns(runs), runs, phoneticsOf(value));
  }
  value.isTaken = true;
  const [type, stored] = [attributeOf(element, 't') ?? 'n', textOf(value)];
  if (type === 's' && stored !== '') {
    const text = strings?.use(Number(stored));
    if (text === undefined) throw damaged('a cell refers to a string that is missing');
    return cell(text, Number(stored));
  }
  if (type === 'b' && /^[01]$/.test(stored)) return cell(stored === '1' ? 'TRUE' : 'FALSE', undefined);
  if (type === 'd' && ISO_DATE.test(stored)) return cell(stored.slice(0, 10), stored);
  if (type !== 'n' || !isNumber(stored)) return cell(decodeCellText(stored), undefined);
  return cell((formats[Number(attributeOf(element, 's') ?? 0)] ?? plainNumber)(stored), stored);
}

/** A birth date that has lost its format is still one. Four digits would be a year. */
export function underKey(cell: Cell, key: string | undefined, { asDate }: Workbook): Cell {
  const isSerial = cell.source === cell.text && /^[1-5]\d{4}$/.test(cell.text);
  return isSerial && BIRTH_DATE.test(key ?? '') ? { ...cell, text: asDate(cell.text) } : cell;
}

/** Text is always typed as text, so that no value is ever taken for a formula. */
export function writeText(cell: Cell, passage: Passage, { xml }: PartContext, { strings }: Workbook): void {
  const { place, value, source, hasFormula } = cell;
  if (typeof source === 'number') {
    const index = strings!.write(source, passage);
    if (index !== source) xml.setContent(value, `${index}`);
    return;
  }
  if (passage.edits.length === 0) return;
  if (typeof source === 'object') {
    for (const phonetic of cell.phonetics ?? []) xml.replace(phonetic, '');
    new RunEdits().add(source, passage.edits).writeTo(xml);
    return;
  }
  const [inline, text, content] = [tagBeside(place, 'is'), tagBeside(place, 't'), encodeCellText(editedText(passage))];
  xml.setAttribute(place, 't', hasFormula ? 'str' : 'inlineStr');
  if (hasFormula) xml.setContent(value, content);
  else xml.replace(value, `<${inline}><${text} xml:space="preserve">${content}</${text}></${inline}>`);
}

export function writeNumber({ place, value }: Cell, stored: string, { xml }: PartContext): void {
  const tag = tagBeside(place, 'v');
  xml.setAttribute(place, 't', isNumber(stored) ? 'n' : 'd');
  xml.replace(value, `<${tag}>${stored}</${tag}>`);
}
