"""The peer: pymodbus makes the same reads as the service and decodes the same values, and does nothing with them.

Arguments: the poll period in milliseconds, then a loopback port for each device. The layout is that of LargePlant.cs.
"""

import struct
import sys
import time

from pymodbus.client import ModbusTcpClient


def poll(client):
    bits = client.read_discrete_inputs(0, 50, slave=1).bits[:50]
    words = client.read_holding_registers(0, 100, slave=1).registers
    halves = client.read_input_registers(0, 124, slave=1).registers + client.read_input_registers(124, 76, slave=1).registers
    scaled = [0.1 * value for value in struct.unpack(">100h", struct.pack(">100H", *words))]
    return bits, scaled, struct.unpack(">100f", struct.pack(">200H", *halves))


period = int(sys.argv[1]) / 1000
clients = [ModbusTcpClient("127.0.0.1", int(port)) for port in sys.argv[2:]]
while True:
    for each in clients:
        poll(each)
    time.sleep(period - time.monotonic() % period)
