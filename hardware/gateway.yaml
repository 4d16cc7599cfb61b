# The fuel supply example with every circuit of README.md wired: the PLC on RS-485, the level on a 4-20 mA loop, and a lamp.
format: 1
plant: ../examples/fuel-supply/plant.yaml
data: /var/lib/sisedge

devices:
  plc: {modbus: "rtu:///dev/ttyUSB0?baud=19200&parity=even", unit: 1, poll: 1s, timeout: 1s}
  board: {gpio: pinctrl-rp1}
  adc: {ads1115: {bus: 1, address: 0x48}}

signals:
  level: {device: adc, channel: 0, shunt: 100, span: [0, 100], units: "%"}
  winding_temp: {device: plc, table: input, address: 2, type: int16, scale: 0.1, units: °C}
  pump_command: {device: plc, table: coil, address: 0}
  pump_running: {device: plc, table: discrete, address: 0}
  outlet_open: {device: plc, table: discrete, address: 1}
  drain_bypass: {device: plc, table: holding, address: 10, bit: 0}
  level_high_high: {device: board, line: 17, active: low, debounce: 50ms}

lamp: {device: board, line: 27}

mqtt: {broker: "mqtt://127.0.0.1:1883", topic: sisedge/fuel-supply}
http: {listen: "127.0.0.1:8080"}
