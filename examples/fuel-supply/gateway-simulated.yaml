# gateway.yaml for a machine without the hardware. Start `sisedge simulate` beside it.
format: 1
plant: plant.yaml
data: data-simulated
simulated: true

devices:
  plc: {modbus: "tcp://127.0.0.1:5020", unit: 1, poll: 100ms, timeout: 1s}

signals:
  level: {device: plc, table: input, address: 0, type: float32, order: ABCD, units: "%", range: [0, 100]}
  winding_temp: {device: plc, table: input, address: 2, type: int16, scale: 0.1, units: °C}
  pump_command: {device: plc, table: coil, address: 0}
  pump_running: {device: plc, table: discrete, address: 0}
  outlet_open: {device: plc, table: discrete, address: 1}
  drain_bypass: {device: plc, table: holding, address: 10, bit: 0}
  # The simulated GPIO line cannot reach another process, so the PLC mirrors it.
  level_high_high: {device: plc, table: discrete, address: 2}

mqtt: {broker: "mqtt://127.0.0.1:1883", topic: sisedge/fuel-supply}
http: {listen: "127.0.0.1:8080"}
