"""Presidio's side of the benchmark. Each line in is a JSON list of texts; each line out says what they cost."""

import json
import sys
import time

import tldextract  # type: ignore[import-not-found]
from presidio_analyzer import AnalyzerEngine  # type: ignore[import-not-found]


def main() -> None:
    # The email recogniser would otherwise try to download the list of public suffixes.
    tldextract.extract = tldextract.TLDExtract(suffix_list_urls=(), cache_dir=None)
    # The defaults: spaCy's en_core_web_lg, and every recogniser for English.
    analyzer = AnalyzerEngine()
    for line in sys.stdin:
        texts: list[str] = json.loads(line)
        started = time.process_time()
        results = [result for text in texts for result in analyzer.analyze(text=text, language="en")]
        cpu_ms = (time.process_time() - started) * 1000
        people = sum(result.entity_type == "PERSON" for result in results)
        print(json.dumps({"cpuMs": cpu_ms, "people": people}), flush=True)


if __name__ == "__main__":
    main()
