#!/usr/bin/env node
import '../dist/bridge/cli/main.js';
