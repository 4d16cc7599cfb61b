# Takes the signals that the Node-RED flow in flows.json reads from an OPC UA server.
format: 1
plant: plant.yaml
data: data

devices:
  scada: {mqtt: "mqtt://127.0.0.1:1883", stale_after: 5s}

signals:
  trip_bypassed: {device: scada, topic: plant/t1/bypassed, json: value, json_time: time, json_quality: status}
  level: {device: scada, topic: plant/t1/level, json: value, json_time: time, json_quality: status, units: "%"}

mqtt: {broker: "mqtt://127.0.0.1:1883", topic: sisedge/opc-ua-tank}
