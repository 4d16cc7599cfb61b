// Usage: node edge-node.js BROKER_URL. An edge node site/edge1 with one device, plc, on Eclipse Tahu's client.
// Each line of standard input is [method, ...arguments] for that client. It prints "ready" and each NCMD that it gets.
const readline = require('node:readline');
const client = require('sparkplug-client').newClient({
  serverUrl: process.argv[2],
  username: 'edge1',
  password: '',
  groupId: 'site',
  edgeNode: 'edge1',
  clientId: 'edge1',
  keepalive: 600,
});

client.on('birth', () => client.subscribeTopic('ready', { qos: 0 }, () => console.log('ready')));
client.on('ncmd', (command) => console.log(command.metrics.map(({ name, value }) => `${name}=${value}`).join()));
readline.createInterface({ input: process.stdin }).on('line', (line) => {
  const [method, ...values] = JSON.parse(line);
  client[method](...values);
});
