"""Writes a range in each word order with pymodbus's own codec, over TCP, and prints what it got. The argument is HOST:PORT."""
import sys

from pymodbus.client import ModbusTcpClient
from pymodbus.constants import Endian
from pymodbus.payload import BinaryPayloadBuilder, BinaryPayloadDecoder


def write_urv(client: ModbusTcpClient, value: float, order: str) -> str:
    builder = BinaryPayloadBuilder(byteorder=Endian.Big, wordorder=order)
    builder.add_32bit_float(value)
    response = client.write_registers(116, builder.to_registers(), slave=1)
    return f"exception {response.exception_code}" if response.isError() else "written"


def read_temperature(client: ModbusTcpClient, order: str) -> float:
    registers = client.read_input_registers(6, 2, slave=255).registers
    return round(float(BinaryPayloadDecoder.fromRegisters(registers, byteorder=Endian.Big, wordorder=order).decode_32bit_float()), 1)


def main() -> None:
    host, port = sys.argv[1].split(":")
    client = ModbusTcpClient(host, port=int(port), timeout=10)
    client.connect()
    for setting, right, wrong in (0, Endian.Big, Endian.Little), (1, Endian.Little, Endian.Big):
        client.write_register(200, setting, slave=1)
        print(write_urv(client, 120.5, wrong), write_urv(client, 150.5 + setting, right), read_temperature(client, right))
    print("unit", client.read_holding_registers(0, 1, slave=9).exception_code)


if __name__ == "__main__":
    main()
