// Complex numbers are stored in pairs: a vector of two real parts, then one of two imaginary parts.

export const IMAGINARY: usize = 16;
export const PAIR_BYTES: usize = 32;
export const POINT_BYTES: usize = 16;

/** The real part of a × b. */
export function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.sub(f64x2.mul(aRe, bRe), f64x2.mul(aIm, bIm));
}

export function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.add(f64x2.mul(aRe, bIm), f64x2.mul(aIm, bRe));
}

/** The real part of a × the conjugate of b. */
export function conjugateProductRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.add(f64x2.mul(aRe, bRe), f64x2.mul(aIm, bIm));
}

export function conjugateProductIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.sub(f64x2.mul(aIm, bRe), f64x2.mul(aRe, bIm));
}

export function storePair(address: usize, re: v128, im: v128): void {
  v128.store(address, re);
  v128.store(address, im, IMAGINARY);
}

export function storeProduct(address: usize, aRe: v128, aIm: v128, bRe: v128, bIm: v128): void {
  storePair(address, productRe(aRe, aIm, bRe, bIm), productIm(aRe, aIm, bRe, bIm));
}
