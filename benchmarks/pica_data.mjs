// node pica_data.mjs PACKAGE_FOLDER FILE: read and write PICA Plain with the npm package pica-data.
import { createReadStream } from "node:fs"
import { pathToFileURL } from "node:url"

const [folder, file] = process.argv.slice(2)
const { parseStream, serializePica } = await import(pathToFileURL(`${folder}/lib/pica.js`))
for await (const record of parseStream(createReadStream(file), { format: "plain" })) {
  process.stdout.write(serializePica(record) + "\n")
}
