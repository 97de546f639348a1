"""Prints a topic of Foreshock's Avro records: consume.py BROKER TOPIC SCHEMA.avsc"""
import io
import json
import sys
import uuid

import avro.io
import avro.schema
from confluent_kafka import Consumer

broker, topic, schema_file = sys.argv[1:]
with open(schema_file, encoding="utf-8") as text:
    reader = avro.io.DatumReader(avro.schema.parse(text.read()))

consumer = Consumer({
    "bootstrap.servers": broker,
    "group.id": str(uuid.uuid4()),
    "auto.offset.reset": "earliest",
    "isolation.level": "read_committed",
})
consumer.subscribe([topic])
while True:
    message = consumer.poll(1)
    if message is None or message.error() or message.value() is None:
        continue
    data = message.value()
    header = 10 if data[:2] == b"\xc3\x01" else 5  # single-object encoding, or Confluent's framing
    record = reader.read(avro.io.BinaryDecoder(io.BytesIO(data[header:])))
    print(json.dumps(record, default=str), flush=True)
