const LONGEST_SIDE = 1600;
const QUALITY = 0.82;

/**
 * An upright JPEG of a size that uploads over a poor link. Re-encoding also drops the camera's
 * metadata, position included. Rejects when the browser cannot decode the file.
 * @param {Blob} file
 */
export async function shrink(file) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    // An <img> applies the EXIF orientation in every browser; createImageBitmap does not.
    await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject }));
    return await encode(draw(image));
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** @param {HTMLImageElement} image */
function draw(image) {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(image.naturalWidth, image.naturalHeight));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(image.naturalWidth * scale));
  canvas.height = Math.max(1, Math.round(image.naturalHeight * scale));
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  // Short of memory, or given a damaged file, a browser draws nothing and reports no error.
  const pixels = new Uint32Array(context.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
  if (!pixels.some(Boolean)) throw new Error("The picture is blank");
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  return canvas;
}

/** @param {HTMLCanvasElement} canvas */
async function encode(canvas) {
  /** @type {Blob | null} */
  const jpeg = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", QUALITY));
  if (!jpeg) throw new Error("The picture could not be encoded");
  return jpeg.arrayBuffer();
}
