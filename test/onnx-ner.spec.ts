import { startServer } from './support/server';

it('says how to install the runtime that onnx-ner needs', async () => {
  await expect(startServer({ settings: { onnx_ner: { model: 'dslim/bert-base-NER' } } })).rejects.toThrow(
    /onnx_ner: .* not installed.*\n.*npm install .* onnxruntime-node@/,
  );
});
