// Only a module in this folder can import its packages by name.
export { chromium } from 'playwright-core';
