import { format, geometry, MemoryDevice, Volume } from "@pennos/fat";

export const MARKUP_NAME = "<img src=x onerror=alert(1)>";

async function imageOf(shape: ReturnType<typeof geometry>, fill: (volume: Volume) => void) {
  const device = new MemoryDevice();
  format(device, shape);
  const volume = await Volume.open(device);
  fill(volume);
  await volume.commit();
  return volume;
}

function addFile(volume: Volume, name: string, text: string, directory = volume.root) {
  const file = volume.create(directory, name, { type: "file", mode: 0o644 });
  volume.write(file, 0, Buffer.from(text));
}

/** /hello is block 2, and /story is blocks 3 to 5. */
export async function smallImage() {
  const volume = await imageOf(geometry(1, 0), (volume) => {
    addFile(volume, "hello", "from the image\n");
    addFile(volume, "story", "x".repeat(700));
    addFile(volume, MARKUP_NAME, "");
  });
  const image = Buffer.alloc(volume.geometry.imageSize);
  image.set(volume.snapshot());
  return image;
}

/** /story loops from its last block to its first, and block 20 has leaked. */
export async function damagedImage() {
  const image = await smallImage();
  image.writeUInt16LE(3, 2 * 5);
  image.writeUInt16LE(0xffff, 2 * 20);
  return image;
}

/** The largest geometry, with 20 directories of 1,000 empty files, and /last. */
export async function crowdedImage() {
  const volume = await imageOf(geometry(32, 4), (volume) => {
    for (let number = 0; number < 20; number++) {
      const directory = volume.create(volume.root, `d${number}`, {
        type: "directory",
        mode: 0o755,
      });
      for (let file = 0; file < 1000; file++) addFile(volume, `f${file}`, "", directory);
    }
    addFile(volume, "last", "the end\n");
  });
  return Buffer.from(volume.snapshot());
}
