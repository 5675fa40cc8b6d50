"""Prints the C++ header that lists HTML's character references, from Python's own table."""

import html
from html.entities import html5

# The list is searched from its start, so the references that most documents use come first.
COMMON = ["amp;", "lt;", "gt;", "quot;", "apos;", "nbsp;"]
# HTML reads these numbers as windows-1252.
NUMBERED = [f"#{number};" for number in range(0x80, 0xA0)]

print("#pragma once\n#include <string_view>\nnamespace strlearn::input {")
print("// Byte 1, a name, byte 2, and its text.\ninline constexpr std::string_view kHtmlEntities =")
for name in dict.fromkeys(COMMON + sorted(html5) + NUMBERED):
    entry = f"\1{name}\2{html.unescape('&' + name)}".encode()
    print('"' + "".join(f"\\{byte:03o}" for byte in entry) + '"')
print(";\n}")
