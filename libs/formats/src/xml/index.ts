export { decodeDocument } from './decode-document.js';
export { elementsIn, ownText, parseXml } from './parse-xml.js';
