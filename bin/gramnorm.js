#!/usr/bin/env node
require("../dist/load.js").load().exports.run();
