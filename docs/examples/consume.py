"""Prints a topic of Foreshock's Avro records: consume.py BROKER TOPIC SCHEMA.avsc [EARLIER_SCHEMA.avsc ...]

A topic may hold records of several releases. Each record is decoded with the schema whose fingerprint it carries, or
with the first schema if none matches or the record has Confluent's framing.
"""
import io
import json
import re
import sys
import uuid

import avro.io
import avro.schema
from confluent_kafka import Consumer


def fingerprint(schema):
    """Returns the schema's CRC-64-AVRO fingerprint as the single-object encoding writes it."""
    # The library leaves an annotated primitive type in braces, where the specification's canonical form has none.
    canonical = re.sub(r'\{"type":("\w+")\}', r"\1", schema.canonical_form)
    crc = polynomial = 0xC15D213AA4D7A795
    for byte in canonical.encode():
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ (polynomial if crc & 1 else 0)
    return crc.to_bytes(8, "little")


broker, topic, *schema_files = sys.argv[1:]
readers = {}
for schema_file in schema_files:
    with open(schema_file, encoding="utf-8") as text:
        schema = avro.schema.parse(text.read())
    readers[fingerprint(schema)] = avro.io.DatumReader(schema)
first_reader = next(iter(readers.values()))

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
    reader = readers.get(data[2:header], first_reader)
    record = reader.read(avro.io.BinaryDecoder(io.BytesIO(data[header:])))
    print(json.dumps(record, default=str), flush=True)
