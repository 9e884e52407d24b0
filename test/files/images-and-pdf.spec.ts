import { execFileSync } from 'node:child_process';
import { deflateSync, inflateSync } from 'node:zlib';
import { degrees, PDFDocument, PDFHexString, PDFName, PDFRawStream, StandardFonts } from 'pdf-lib';
import sharp from 'sharp';
import { DEFAULT_LIMITS } from '../../src/common/limits';
import { decode } from '../../src/formats/image/bitmap';
import { TiffWriter } from '../../src/formats/image/tiff-writer';
import { readFile } from '../../src/formats/worker/read-file';
import { useFiles } from '../support/files';
import { itWith } from '../support/needs';
import { pictureOf } from '../support/pictures';

// One file, so that all of it shares one OCR worker.
const files = useFiles();

const EMAIL = 'ada@example.com';
const LINE = `Please write to ${EMAIL} today`;
const SAFE_LINE = 'Please write to {{email:e_001}} today';

const open = (bytes, limits = {}) =>
  readFile({ file: { bytes: Buffer.from(bytes) }, direction: 'transform', limits: { ...DEFAULT_LIMITS, ...limits } });
const textIn = async (bytes) => (await open(bytes)).content.text;
const refusal = (status, cause) => ({ status, message: expect.stringContaining(cause) });

async function expectPaintedOver(picture) {
  const seen = await textIn(picture);
  expect(seen).toContain('Please write');
  expect(seen).not.toMatch(/ada|@|example/);
}

describe('an image', () => {
  const SHADOW = Buffer.from(
    '<svg width="280" height="38"><linearGradient id="g"><stop stop-opacity="0"/><stop offset="1" stop-opacity=".6"/></linearGradient><rect width="280" height="38" fill="url(#g)"/></svg>',
  );
  const changed = (change) => async () => change(sharp(await pictureOf(LINE))).toBuffer();

  it.each([
    ['small type', 'png', () => pictureOf(LINE, { size: 11 })],
    ['dark mode', 'png', () => pictureOf(LINE, { colour: '#ccc', background: '#1e1e1e' })],
    ['white on transparent', 'png', () => pictureOf(LINE, { colour: '#fff', background: 'none' })],
    ['16-bit grey', 'png', changed((image) => image.toColourspace('grey16').png())],
    ['half in shadow', 'png', changed((image) => image.composite([{ input: SHADOW, gravity: 'east' }]).png())],
    ['CMYK', 'jpeg', changed((image) => image.toColourspace('cmyk').jpeg())],
    ['turned by 90 degrees', 'webp', changed((image) => image.rotate(90).webp())],
    ['upside down', 'tiff', changed((image) => image.rotate(180).tiff())],
    ['askew', 'jpeg', changed((image) => image.rotate(8, { background: '#fff' }).jpeg())],
  ])('loses its value: %s', async (_, format, make) => {
    const result = await files.transformFile(await make());
    expect(result.safe_text).toBe(SAFE_LINE);
    expect(await sharp(result.bytes).metadata()).toMatchObject({ format });
    await expectPaintedOver(result.bytes);
  });

  it('is set upright by its EXIF data, which then goes, and has a black box where the entity says', async () => {
    const upright = await pictureOf(LINE);
    const { width, height } = await sharp(upright).metadata();
    const tagged = sharp(upright).rotate(270).withMetadata({ orientation: 6 });
    const photo = await tagged
      .withExifMerge({ IFD0: { Artist: 'Grace Hopper' } })
      .jpeg()
      .toBuffer();
    expect(photo.includes('Grace Hopper')).toBe(true);

    const { bytes } = await files.transformFile(photo);
    const { exif, icc, xmp, ...header } = await sharp(bytes).metadata();
    expect([exif, icc, xmp, header.width, header.height]).toEqual([undefined, undefined, undefined, width, height]);
    const [box] = (await files.transformImage(photo)).entities[0].boxes;
    const inside = sharp(bytes).extract({ left: box.x, top: box.y, width: box.width, height: box.height });
    expect(Math.max(...(await inside.raw().toBuffer()))).toBeLessThan(40);
    expect(box.width).toBeLessThan(0.6 * width);
  });

  it('loses a long number that fails its check, in whatever groups', async () => {
    const { safe_text } = await files.transformImage(await pictureOf('Paid with 41111 111 11111 112 today'));
    expect(safe_text).toBe('Paid with {{credit_card:cc_001}} today');
  });

  it('is read in German, and on a button beside darker text', async () => {
    const button = await pictureOf(EMAIL, { size: 14, colour: '#fff', background: '#5aa9ff' });
    const page = sharp(await pictureOf('Viele Grüße von Jürgen Müller')).extend({ bottom: 60, background: '#fff' });
    const text = await textIn(
      await page
        .composite([{ input: button, left: 20, top: 50 }])
        .png()
        .toBuffer(),
    );
    expect(text.split(/\n+/)).toEqual(['Viele Grüße von Jürgen Müller', EMAIL]);
  });

  it('keeps the pages of a TIFF, each at its own size', async () => {
    const tiff = new TiffWriter();
    const pages = [await decode(await pictureOf('First page'), 0), await decode(await pictureOf(LINE), 0)];
    for (const page of pages) tiff.addPage(page, 72);
    const result = await files.transformFile(tiff.bytes);
    expect(result.safe_text).toBe(`First page\n\n${SAFE_LINE}`);
    expect(await sharp(result.bytes).metadata()).toMatchObject({ pages: 2, width: pages[0].width });
    await expectPaintedOver(await sharp(result.bytes, { page: 1 }).png().toBuffer());
    await expect(open(tiff.bytes, { pages: 1 })).rejects.toMatchObject(refusal(413, 'limits.pages'));
  });

  it('drops what lies under full transparency', async () => {
    const hidden = await sharp(await pictureOf(LINE))
      .ensureAlpha(0)
      .png()
      .toBuffer();
    const { bytes } = await files.transformFile(hidden);
    expect(new Set(await sharp(bytes).raw().toBuffer())).toEqual(new Set([0]));
  });

  it('comes back as it is', async () => {
    const picture = await pictureOf('{{email:e_001}}');
    const { bytes } = await files.rehydrateFile(picture, await files.transformFile(LINE));
    expect(bytes.equals(picture)).toBe(true);
  });

  it('is refused if it is cut short or too large', async () => {
    const picture = await pictureOf(LINE);
    await expect(open(picture.subarray(0, picture.length / 2))).rejects.toMatchObject(refusal(400, 'damaged'));
    await expect(open(picture, { image_pixels: 1000 })).rejects.toMatchObject(refusal(413, 'limits.image_pixels'));
  });
});

describe('a PDF', () => {
  async function pdfOf(draw) {
    const document = await PDFDocument.create();
    const page = document.addPage([300, 120]);
    const font = await document.embedFont(StandardFonts.TimesRoman);
    const write = (text, x = 20, y = 90, more = {}) =>
      page.drawText(text, { x, y, font, size: 11, lineHeight: 13, ...more });
    await draw({ document, page, write });
    return Buffer.from(await document.save());
  }
  const extracted = (pdf) => execFileSync('pdftotext', ['-', '-'], { input: pdf, encoding: 'utf8' }).trim();
  const rendered = (pdf) => execFileSync('pdftoppm', ['-png', '-r', '150', '-singlefile', '-'], { input: pdf });
  const picture = async ({ document, page }) =>
    page.drawImage(await document.embedPng(await pictureOf(LINE, { size: 30 })), {
      x: 10,
      y: 20,
      width: 250,
      height: 26,
    });

  itWith('poppler')('holds no trace of a value in its text, streams, properties or pixels', async () => {
    const source = await pdfOf(async ({ document, write }) => {
      write(LINE);
      document.setAuthor(EMAIL);
      await document.attach(Buffer.from(EMAIL), 'note.txt');
    });
    const result = await files.transformFile(source);
    expect([result.safe_text, extracted(result.bytes)]).toEqual([SAFE_LINE, SAFE_LINE]);

    const { context, catalog } = await PDFDocument.load(result.bytes, { updateMetadata: false });
    expect([context.trailerInfo.Info, ...catalog.keys().map(String)]).toEqual([undefined, '/Type', '/Pages']);
    const streams = context
      .enumerateIndirectObjects()
      .map(([, object]) => object)
      .filter((object) => object instanceof PDFRawStream);
    const packed = streams.filter(({ dict }) => dict.get(PDFName.of('Filter')) === PDFName.of('FlateDecode'));
    expect(streams.length - packed.length).toBe(1);
    const raw = Buffer.concat([result.bytes, ...packed.map(({ contents }) => inflateSync(contents))]).toString(
      'latin1',
    );
    expect(raw).not.toMatch(new RegExp(`${EMAIL}|${Buffer.from(EMAIL).toString('hex')}`, 'i'));
    await expectPaintedOver(rendered(result.bytes));
  });

  itWith('poppler')('comes back with its values, in the text and on the page', async () => {
    const safe = await files.transformFile(await pdfOf(({ write }) => write(LINE)));
    const back = await files.rehydrateFile(safe.bytes, safe);
    expect([back.restored_text, extracted(back.bytes), await textIn(rendered(back.bytes))]).toEqual([LINE, LINE, LINE]);
  });

  itWith('poppler')('keeps a token whole in the place of a short value, and letters of any script', async () => {
    const safe = await files.transformFile(await pdfOf(({ write }) => write('Grüße € to a@b.io now')));
    expect(extracted(safe.bytes)).toBe('Grüße € to {{email:e_001}} now');
    expect((await files.rehydrateFile(safe.bytes, safe)).restored_text).toBe('Grüße € to a@b.io now');
  });

  itWith('poppler').each([
    ['a turned page', ({ page, write }) => (write(LINE), page.setRotation(degrees(90)))],
    ['a cropped page', ({ page, write }) => (write(LINE), write('Cut off', 20, 10), page.setCropBox(10, 50, 280, 65))],
    ['a scan', picture],
    [
      'a form field',
      ({ document, page }) => {
        const field = document.getForm().createTextField('note');
        field.setText(LINE);
        field.addToPage(page, { x: 20, y: 60, width: 260, height: 20 });
      },
    ],
  ])('loses the value on %s', async (_, draw) => {
    const result = await files.transformFile(await pdfOf(draw));
    expect([result.safe_text, extracted(result.bytes)]).toEqual([SAFE_LINE, SAFE_LINE]);
    await expectPaintedOver(rendered(result.bytes));
  });

  it('reads its own text, its pictures and its comments', async () => {
    const source = await pdfOf(async ({ document, page, write }) => {
      write('From tom@example.org');
      await picture({ document, page });
      const note = {
        Type: 'Annot',
        Subtype: 'Text',
        Rect: [270, 90, 290, 110],
        Contents: PDFHexString.fromText('Ask eve@example.net'),
      };
      page.node.addAnnot(document.context.register(document.context.obj(note)));
    });
    expect(await textIn(source)).toBe(`From tom@example.org\n\n${LINE}\n\nAsk eve@example.net`);
  });

  it('reads columns one after the other, and joins a value that wraps', async () => {
    const source = await pdfOf(({ write }) => {
      write('and it is the second one\nthat the reader comes to\nat the very end.', 160);
      write('You can call her on +44\n20 7946 0123 in the mor-\nning, says the first column');
    });
    expect((await files.transformFile(source)).safe_text).toBe(
      'You can call her on {{phone:ph_001}} in the morning, says the first column and it is the second one that the reader comes to at the very end.',
    );
  });

  it('reads a table by rows, with its header as evidence', async () => {
    const columns = ['Item\nDesk\nLamp', 'Surname\nBaker\nCook', 'Total\n12.50\n7.00'];
    const source = await pdfOf(({ write }) => columns.forEach((cells, at) => write(cells, 20 + 80 * at)));
    expect((await files.transformFile(source)).safe_text).toBe(
      'Item\tSurname\tTotal\nDesk\t{{person:p_001}}\t12.50\nLamp\t{{person:p_002}}\t7.00',
    );
  });

  it('is refused if it needs a password, is damaged, or is past a limit', async () => {
    const locked = await pdfOf(({ document: { context } }) => {
      const key = PDFHexString.of('ab'.repeat(32));
      context.trailerInfo.Encrypt = context.obj({ Filter: 'Standard', V: 1, R: 2, P: -4, O: key, U: key });
      context.trailerInfo.ID = context.obj([key, key]);
    });
    await expect(open(locked)).rejects.toMatchObject(refusal(400, 'password'));
    const scan = await pdfOf(async (parts) => (await picture(parts), parts.document.addPage()));
    await expect(open(scan.subarray(0, 300))).rejects.toMatchObject(refusal(400, 'damaged'));
    await expect(open(scan, { pages: 1 })).rejects.toMatchObject(refusal(413, 'limits.pages'));
    await expect(open(scan, { image_pixels: 1000 })).rejects.toMatchObject(refusal(413, 'limits.image_pixels'));
  });

  it('is refused if a stream unpacks past the limit, also when packed twice', async () => {
    const bomb = await pdfOf(({ document: { context }, page }) => {
      const packed = deflateSync(deflateSync(Buffer.alloc(4_000_000)));
      page.node.addContentStream(context.register(context.stream(packed, { Filter: ['FlateDecode', 'FlateDecode'] })));
    });
    await expect(open(bomb, { unpacked_bytes: 1_000_000 })).rejects.toMatchObject(
      refusal(413, 'limits.unpacked_bytes'),
    );
  });
});
