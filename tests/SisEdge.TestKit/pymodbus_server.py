"""A Modbus server that we did not write, steered through standard input. See PymodbusServer.cs.

Arguments: tcp PORT | rtu+tcp PORT | rtu PATH, then the number of addresses in each table, then the units.
Each line of input is "UNIT FUNCTION ADDRESS VALUE..." and is answered with "set"; "serve" starts the server.
Output is "ready" once it serves, and "function N" whenever a function code is first received.
"""

import asyncio
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.factory import ServerDecoder
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.framer.socket_framer import ModbusSocketFramer
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer


class ReportingDecoder(ServerDecoder):
    def __init__(self):
        super().__init__()
        self.seen = set()

    def decode(self, message):
        if message[0] not in self.seen:
            self.seen.add(message[0])
            print("function", message[0], flush=True)
        return super().decode(message)


def make_unit(size):
    tables = {name: ModbusSequentialDataBlock(0, [0] * size) for name in ("co", "di", "hr", "ir")}
    return ModbusSlaveContext(zero_mode=True, **tables)


async def serve(kind, place, context):
    if kind == "rtu":
        server = ModbusSerialServer(context, ModbusRtuFramer, port=place, baudrate=19200, ignore_missing_slaves=True)
        server.decoder = ReportingDecoder()
        await server.start()
        return server
    framer = ModbusSocketFramer if kind == "tcp" else ModbusRtuFramer
    server = ModbusTcpServer(context, framer, address=("127.0.0.1", int(place)), allow_reuse_address=True, ignore_missing_slaves=True)
    server.decoder = ReportingDecoder()
    task = asyncio.create_task(server.serve_forever())
    await asyncio.wait([task, server.serving], return_when=asyncio.FIRST_COMPLETED)
    if task.done():
        task.result()
    return task


async def main(kind, place, size, *units):
    context = ModbusServerContext({int(unit): make_unit(int(size)) for unit in units}, single=False)
    running = []
    while line := await asyncio.to_thread(sys.stdin.readline):
        if line.strip() == "serve":
            running.append(await serve(kind, place, context))
            print("ready", flush=True)
        else:
            unit, function, address, *values = map(int, line.split())
            context[unit].setValues(function, address, values)
            print("set", flush=True)


asyncio.run(main(*sys.argv[1:]))
