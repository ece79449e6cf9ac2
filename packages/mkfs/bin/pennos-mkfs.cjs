#!/usr/bin/env node
// Unlike dist/, this file is there for pnpm to link before the first build.
require("../dist/bin/pennos-mkfs.js");
