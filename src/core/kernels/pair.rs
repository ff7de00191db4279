//! Two numbers handled as one: a WebAssembly SIMD register, or its portable twin.
//!
//! Neither fuses a multiplication with an addition, so both round alike.

use std::ops::{Add, Div, Mul, Sub};

pub use backend::Pair;

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod backend {
    use core::arch::wasm32::*;

    #[derive(Clone, Copy)]
    pub struct Pair(pub(super) v128);

    impl Pair {
        #[inline(always)]
        pub fn splat(value: f64) -> Self {
            Self(f64x2_splat(value))
        }

        #[inline(always)]
        pub fn new(values: [f64; 2]) -> Self {
            // SAFETY: both types are 16 bytes, and any bits are valid in either.
            Self(unsafe { core::mem::transmute::<[f64; 2], v128>(values) })
        }

        /// One load, where [`Self::new`] would take two.
        #[inline(always)]
        pub fn load(values: &[f64; 2]) -> Self {
            // SAFETY: the reference covers the 16 bytes, and the load needs no alignment.
            Self(unsafe { v128_load(values.as_ptr().cast()) })
        }

        #[inline(always)]
        pub fn values(self) -> [f64; 2] {
            // SAFETY: as in `new`.
            unsafe { core::mem::transmute::<v128, [f64; 2]>(self.0) }
        }

        #[inline(always)]
        pub fn abs(self) -> Self {
            Self(f64x2_abs(self.0))
        }

        #[inline(always)]
        pub fn sqrt(self) -> Self {
            Self(f64x2_sqrt(self.0))
        }

        /// Moves the lowest bits into the exponent's place.
        #[inline(always)]
        pub(super) fn low_bits_as_exponent(self) -> Self {
            Self(i64x2_shl(self.0, 52))
        }

        /// `then` where `self < other`, and `otherwise` in the rest, NaN included.
        #[inline(always)]
        pub fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
            Self(v128_bitselect(then.0, otherwise.0, f64x2_lt(self.0, other.0)))
        }
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod backend {
    #[derive(Clone, Copy)]
    pub struct Pair(pub(super) [f64; 2]);

    impl Pair {
        #[inline(always)]
        pub fn splat(value: f64) -> Self {
            Self([value; 2])
        }

        #[inline(always)]
        pub fn new(values: [f64; 2]) -> Self {
            Self(values)
        }

        #[inline(always)]
        pub fn load(values: &[f64; 2]) -> Self {
            Self(*values)
        }

        #[inline(always)]
        pub fn values(self) -> [f64; 2] {
            self.0
        }

        #[inline(always)]
        pub fn abs(self) -> Self {
            Self(self.0.map(f64::abs))
        }

        #[inline(always)]
        pub fn sqrt(self) -> Self {
            Self(self.0.map(f64::sqrt))
        }

        /// Moves the lowest bits into the exponent's place.
        #[inline(always)]
        pub(super) fn low_bits_as_exponent(self) -> Self {
            Self(self.0.map(|value| f64::from_bits(value.to_bits() << 52)))
        }

        /// `then` where `self < other`, and `otherwise` in the rest, NaN included.
        #[inline(always)]
        pub fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
            Self([0, 1].map(|k| if self.0[k] < other.0[k] { then.0[k] } else { otherwise.0[k] }))
        }
    }
}

macro_rules! operator {
    ($trait:ident, $name:ident, $instruction:ident) => {
        impl $trait for Pair {
            type Output = Self;

            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
                return Self(core::arch::wasm32::$instruction(self.0, other.0));
                #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
                return Self([self.0[0].$name(other.0[0]), self.0[1].$name(other.0[1])]);
            }
        }
    };
}
operator!(Add, add, f64x2_add);
operator!(Sub, sub, f64x2_sub);
operator!(Mul, mul, f64x2_mul);
operator!(Div, div, f64x2_div);

impl Pair {
    #[inline(always)]
    pub fn zero() -> Self {
        Self::splat(0.0)
    }

    #[inline(always)]
    pub fn first(self) -> f64 {
        self.values()[0]
    }

    #[inline(always)]
    pub fn swap_if_negative(self, first: Self, second: Self) -> (Self, Self) {
        (self.if_less(Self::zero(), second, first), self.if_less(Self::zero(), first, second))
    }

    /// The nearest whole number k, and 2ᵏ, for values from 0 to 1000.
    #[inline(always)]
    pub fn rounded_with_power_of_two(self) -> (Self, Self) {
        // Beside 2⁵² a fraction is rounded away, and the lowest bits hold k with the exponent's bias.
        let offset = Self::splat((1u64 << 52) as f64 + 1023.0);
        let shifted = self + offset;
        (shifted - offset, shifted.low_bits_as_exponent())
    }

    /// `self`, negated where `other` is negative.
    #[inline(always)]
    pub fn signed_like(self, other: Self) -> Self {
        other.if_less(Self::zero(), Self::zero() - self, self)
    }

    #[inline(always)]
    pub fn at_most(self, limit: Self) -> Self {
        limit.if_less(self, limit, self)
    }

    #[inline(always)]
    pub fn at_least(self, limit: Self) -> Self {
        self.if_less(limit, limit, self)
    }
}
