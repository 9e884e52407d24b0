"""Writes a BERT token classifier from the hub as an 8-bit ONNX folder, without needing PyTorch.

Usage: convert_bert.py NAME FOLDER
"""

import json
import shutil
import sys
from pathlib import Path
from typing import Any

import numpy as np
import onnx
from huggingface_hub import hf_hub_download
from onnx import TensorProto, helper, numpy_helper
from onnxruntime.quantization import quantize_dynamic
from safetensors.numpy import load_file
from tokenizers import BertWordPieceTokenizer

INPUTS = ["input_ids", "attention_mask", "token_type_ids"]


class Bert:
    """Builds the forward pass, node by node."""

    def __init__(self, config: dict[str, Any], weights: dict[str, Any]) -> None:
        self.config, self.weights = config, weights
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[TensorProto] = []

    def op(self, kind: str, *inputs: str, **attributes: Any) -> str:
        name = f"node{len(self.nodes)}"
        self.nodes.append(helper.make_node(kind, inputs, [name], **attributes))
        return name

    def constant(self, value: Any, dtype: str = "float32") -> str:
        name = f"constant{len(self.constants)}"
        self.constants.append(numpy_helper.from_array(np.array(value, dtype), name))
        return name

    def dense(self, x: str, name: str) -> str:
        product = self.op("MatMul", x, self.constant(self.weights[f"{name}.weight"].T))
        return self.op("Add", product, self.constant(self.weights[f"{name}.bias"]))

    def add_and_norm(self, a: str, b: str, name: str) -> str:
        scale, bias = (self.constant(self.weights[f"{name}.LayerNorm.{p}"]) for p in ("weight", "bias"))
        return self.op("LayerNormalization", self.op("Add", a, b), scale, bias, epsilon=self.config["layer_norm_eps"])

    def embed(self, table: str, ids: str) -> str:
        return self.op("Gather", self.constant(self.weights[f"bert.embeddings.{table}_embeddings.weight"]), ids)

    def attend(self, x: str, mask: str, name: str) -> str:
        heads = self.config["num_attention_heads"]

        def split(part: str, order: list[int]) -> str:
            shaped = self.op("Reshape", self.dense(x, f"{name}.{part}"), self.constant([0, 0, heads, -1], "int64"))
            return self.op("Transpose", shaped, perm=order)

        scores = self.op("MatMul", split("query", [0, 2, 1, 3]), split("key", [0, 2, 3, 1]))
        scores = self.op("Mul", scores, self.constant((self.config["hidden_size"] / heads) ** -0.5))
        mixed = self.op("MatMul", self.op("Softmax", self.op("Add", scores, mask)), split("value", [0, 2, 1, 3]))
        return self.op("Reshape", self.op("Transpose", mixed, perm=[0, 2, 1, 3]), self.constant([0, 0, -1], "int64"))

    def build(self) -> onnx.ModelProto:
        ones = self.op("Add", self.op("Sub", "input_ids", "input_ids"), self.constant(1, "int64"))
        positions = self.op("CumSum", ones, self.constant(1, "int64"), exclusive=1)
        words = self.op("Add", self.embed("word", "input_ids"), self.embed("token_type", "token_type_ids"))
        x = self.add_and_norm(words, self.embed("position", positions), "bert.embeddings")
        padding = self.op("Cast", self.op("Sub", ones, "attention_mask"), to=TensorProto.FLOAT)
        mask = self.op("Unsqueeze", self.op("Mul", padding, self.constant(-1e4)), self.constant([1, 2], "int64"))
        for i in range(self.config["num_hidden_layers"]):
            layer = f"bert.encoder.layer.{i}"
            attended = self.dense(self.attend(x, mask, f"{layer}.attention.self"), f"{layer}.attention.output.dense")
            x = self.add_and_norm(x, attended, f"{layer}.attention.output")
            wide = self.op("Gelu", self.dense(x, f"{layer}.intermediate.dense"))
            x = self.add_and_norm(x, self.dense(wide, f"{layer}.output.dense"), f"{layer}.output")
        self.nodes.append(helper.make_node("Identity", [self.dense(x, "classifier")], ["logits"]))
        inputs = [helper.make_tensor_value_info(name, TensorProto.INT64, ["batch", "tokens"]) for name in INPUTS]
        logits = helper.make_tensor_value_info("logits", TensorProto.FLOAT, ["batch", "tokens", "labels"])
        graph = helper.make_graph(self.nodes, "bert", inputs, [logits], self.constants)
        return helper.make_model(graph, ir_version=9, opset_imports=[helper.make_opsetid("", 20)])


def convert(name: str, folder: Path) -> None:
    (folder / "onnx").mkdir(parents=True, exist_ok=True)
    for file in ("config.json", "tokenizer_config.json"):
        shutil.copyfile(hf_hub_download(name, file), folder / file)
    lowercase = json.loads((folder / "tokenizer_config.json").read_text())["do_lower_case"]
    BertWordPieceTokenizer(hf_hub_download(name, "vocab.txt"), lowercase=lowercase).save(str(folder / "tokenizer.json"))
    config = json.loads((folder / "config.json").read_text())
    model = Bert(config, load_file(hf_hub_download(name, "model.safetensors"))).build()
    quantize_dynamic(model, folder / "partial.onnx", per_channel=True, reduce_range=True)
    (folder / "partial.onnx").rename(folder / "onnx" / "model_quantized.onnx")


if __name__ == "__main__":
    convert(sys.argv[1], Path(sys.argv[2]))
