"""Runs the examples of pages as examples.py does, less those that need another locale."""

import re
import sys

import examples

OTHER_LOCALE = re.compile(r'^.*"(?!en-US)[a-z]{2}-[A-Z]{2}[\w-]*".*$', re.M)
all_blocks_of = examples.blocks_of


def blocks_of(page):
    for start, language, flags, text in all_blocks_of(page):
        if "--locale" not in flags or "en-US" in flags:
            yield start, language, flags, OTHER_LOCALE.sub("", text)


examples.blocks_of = blocks_of
sys.exit(examples.main(sys.argv[1:]))
