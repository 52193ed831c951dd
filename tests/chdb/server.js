// Serves chdb, a current ClickHouse as a library, on loopback in the manner of ClickHouse's HTTP interface, and prints the port.
// The store's statements and settings reach the engine as they are. Usage: node server.js FOLDER
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { Session } = require('chdb');

const folder = process.argv[2];
const session = new Session(path.join(folder, 'data'));
const httpOnly = ['query', 'query_id', 'wait_end_of_query'];
let settingsInForce = '';

async function run(parameters, body) {
  const settings = [...parameters].filter(([name]) => !httpOnly.includes(name)).map(([name, value]) => `${name} = '${value}'`).join(', ');
  if (settings !== settingsInForce) {
    session.query(`SET ${settings}`);
    settingsInForce = settings;
  }

  let statement = body.toString();
  if (parameters.has('query')) {
    // The library takes no binary rows after a statement.
    const rows = path.join(folder, 'rows');
    fs.writeFileSync(rows, body);
    statement = parameters.get('query').replace(/FORMAT RowBinary$/, `FROM INFILE '${rows}' $&`);
  }

  return (await session.queryAsync(statement, { format: 'RowBinary' })).bytes();
}

let previous = Promise.resolve();
const server = http.createServer(async (request, response) => {
  const body = Buffer.concat(await request.toArray());
  previous = previous
    .then(() => run(new URL(request.url, 'http://127.0.0.1').searchParams, body))
    .then(answer => response.end(answer), error => response.writeHead(500).end(error.message));
});
server.listen(0, '127.0.0.1', () => console.log(server.address().port));
