# For the simulator: sisedge simulate --plant tank-farm
format: 1
plant: plant.yaml
data: data
simulated: true

devices:
  plc:
    modbus: "tcp://127.0.0.1:5020"
    poll: 100ms
    heartbeat: {signal: plc_heartbeat, within: 5s}

signals:
  t1_gauge: {device: plc, table: input, address: 0, type: float32, units: "%", range: [0, 100], deadband: 0.5}
  t1_level: {device: plc, table: input, address: 2, type: float32, units: "%", range: [0, 100], deadband: 0.5}
  t1_shut_command: {device: plc, table: coil, address: 0}
  t1_filling: {device: plc, table: discrete, address: 0}
  t1_valve_shut: {device: plc, table: discrete, address: 1}
  t1_bypass: {device: plc, table: holding, address: 0, bit: 0}
  t1_testing: {device: plc, table: holding, address: 0, bit: 1}
  t1_test_passed: {device: plc, table: holding, address: 0, bit: 2}
  t1_transmitter_bypass: {device: plc, table: holding, address: 0, bit: 3}

  t2_gauge: {device: plc, table: input, address: 4, type: float32, units: "%", range: [0, 100], deadband: 0.5}
  t2_level: {device: plc, table: input, address: 6, type: float32, units: "%", range: [0, 100], deadband: 0.5}
  t2_shut_command: {device: plc, table: coil, address: 1}
  t2_filling: {device: plc, table: discrete, address: 2}
  t2_valve_shut: {device: plc, table: discrete, address: 3}
  t2_bypass: {device: plc, table: holding, address: 1, bit: 0}
  t2_testing: {device: plc, table: holding, address: 1, bit: 1}
  t2_test_passed: {device: plc, table: holding, address: 1, bit: 2}

  t3_gauge: {device: plc, table: input, address: 8, type: float32, units: "%", range: [0, 100], deadband: 0.5}
  t3_level: {device: plc, table: input, address: 10, type: float32, units: "%", range: [0, 100], deadband: 0.5}
  t3_shut_command: {device: plc, table: coil, address: 2}
  t3_filling: {device: plc, table: discrete, address: 4}
  t3_valve_shut: {device: plc, table: discrete, address: 5}
  t3_bypass: {device: plc, table: holding, address: 2, bit: 0}
  t3_testing: {device: plc, table: holding, address: 2, bit: 1}
  t3_test_passed: {device: plc, table: holding, address: 2, bit: 2}

  p1_running: {device: plc, table: discrete, address: 6}
  p1_temp: {device: plc, table: input, address: 12, type: int16, scale: 0.1, units: °C, deadband: 1}
  p1_hours: {device: plc, table: input, address: 13, type: uint32, scale: 0.01, units: h, deadband: 1}

  p2_running: {device: plc, table: discrete, address: 7}
  p2_temp: {device: plc, table: input, address: 15, type: int16, scale: 0.1, units: °C, deadband: 1}
  p2_hours: {device: plc, table: input, address: 16, type: uint32, scale: 0.01, units: h, deadband: 1}

  air_pressure: {device: plc, table: input, address: 18, type: int16, scale: 0.1, units: bar, range: [0, 16]}
  plc_heartbeat: {device: plc, table: input, address: 19, deadband: 65535}

mqtt:
  broker: "mqtt://127.0.0.1:1883"
  topic: sisedge/tank-farm
  sparkplug: {group: sisedge, node: tank-farm, names: ignition}
http: {listen: "127.0.0.1:8080"}
