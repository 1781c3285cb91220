# The temperature with its status, for configuration.yaml or a package. It has not been run in Home Assistant. See docs/reference/modbus.md.
# Show sensor.rtd_temperature and sensor.rtd_status, and keep sensor.rtd_registers out of the recorder.
modbus:
  - name: rtd
    # For RS-485, replace these three lines with: type: serial, port, method: rtu, baudrate: 19200, bytesize: 8, parity: E, stopbits: 1.
    type: tcp
    host: 127.0.0.1
    port: 5020
    timeout: 2
    sensors:
      # One read, so that the value, its status and its unit belong together. It gives: temperature-x10, status, sensor, unit
      - name: RTD registers
        unique_id: rtd_registers
        device_address: 1
        input_type: holding
        address: 0
        count: 105
        data_type: custom
        structure: ">h8xH188xH6xH"
        precision: 0
        scan_interval: 5

# Home Assistant restores the registers' last state at its start, and keeps it while it cannot connect. So their age counts too.
template:
  - trigger:
      - platform: state
        entity_id: sensor.rtd_registers
      - platform: time_pattern
        seconds: "/5"
    sensor:
      - name: RTD status
        unique_id: rtd_status
        state: >-
          {% set fields = states('sensor.rtd_registers').split(',') | map('int', -1) | list %}
          {% if fields | length == 4 and (now() - states.sensor.rtd_registers.last_reported).total_seconds() < 15 %}
            {{ {0: 'good', 1: 'maintenance', 2: 'out-of-spec', 3: 'check', 4: 'failure'}.get(fields[1], 'bad reply') }}
          {% else %}
            no connection
          {% endif %}
      - name: RTD temperature
        unique_id: rtd_temperature
        device_class: temperature
        state_class: measurement
        unit_of_measurement: "°C"
        # Status 4 is failure, -32768 is no value, and sensor 25 measures ohms.
        availability: >-
          {% set fields = states('sensor.rtd_registers').split(',') | map('int', -1) | list %}
          {% if fields | length == 4 and (now() - states.sensor.rtd_registers.last_reported).total_seconds() < 15 %}
            {% set tenths, status, sensor, unit = fields %}
            {{ status in [0, 1, 2, 3] and tenths != -32768 and sensor != 25 and unit in [0, 1, 2, 3] }}
          {% else %}
            False
          {% endif %}
        # The units are C, F, K and R.
        state: >-
          {% set fields = states('sensor.rtd_registers').split(',') | map('int', -1) | list %}
          {% if fields | length == 4 and fields[0] != -32768 and fields[3] in [0, 1, 2, 3] %}
            {% set value = fields[0] / 10 %}
            {{ [value, (value - 32) / 1.8, value - 273.15, value / 1.8 - 273.15][fields[3]] | round(1) }}
          {% else %}
            {{ none }}
          {% endif %}
