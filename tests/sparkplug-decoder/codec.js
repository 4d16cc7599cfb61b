// Usage: node codec.js decode|encode. One payload a line on standard input and output: base64 one side, JSON the other.
const fs = require('node:fs');
const sparkplug = require('sparkplug-payload').get('spBv1.0');

const longsAsNumbers = (_, value) => (typeof value?.toNumber === 'function' ? value.toNumber() : value);
const convert = {
  decode: (line) => JSON.stringify(sparkplug.decodePayload(Buffer.from(line, 'base64')), longsAsNumbers),
  encode: (line) => Buffer.from(sparkplug.encodePayload(JSON.parse(line))).toString('base64'),
}[process.argv[2]];

for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
  console.log(convert(line));
}
