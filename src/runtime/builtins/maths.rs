//! C's maths functions, from our own copy of them, so that every machine gives the same answers.

use super::Machine;
use super::thunk::{Builtin, intrinsic, public, query, with_plain};
use crate::abi::{Intrinsic, Plain};

macro_rules! table {
    (one: $($one:ident)*; two: $($two:ident)*; $($other:expr),* $(,)?) => {
        pub(super) const TABLE: &[Builtin] = &[
            $({
                extern "C" fn plain(x: f64) -> f64 {
                    libm::$one(x)
                }
                public(with_plain(Plain::Unary(plain), query(stringify!($one), |_: &mut Machine, x: f64| libm::$one(x))))
            },)*
            $({
                extern "C" fn plain(x: f64, y: f64) -> f64 {
                    libm::$two(x, y)
                }
                let thunk = query(stringify!($two), |_: &mut Machine, x: f64, y: f64| libm::$two(x, y));
                public(with_plain(Plain::Binary(plain), thunk))
            },)*
            $(public($other),)*
        ];
    };
}

table! {
    one: sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp exp2 expm1 log log2 log10 log1p
         cbrt round trunc rint erf erfc tgamma lgamma;
    two: atan2 pow hypot fmod remainder fmin fmax fdim copysign nextafter;
    intrinsic(Intrinsic::Sqrt, query("sqrt", |_: &mut Machine, x: f64| libm::sqrt(x))),
    intrinsic(Intrinsic::Floor, query("floor", |_: &mut Machine, x: f64| libm::floor(x))),
    intrinsic(Intrinsic::Ceil, query("ceil", |_: &mut Machine, x: f64| libm::ceil(x))),
    intrinsic(Intrinsic::FloatAbs, query("fabs", |_: &mut Machine, x: f64| libm::fabs(x))),
    query("nearbyint", |_: &mut Machine, x: f64| libm::rint(x)),
    query("fma", |_: &mut Machine, x: f64, y: f64, z: f64| libm::fma(x, y, z)),
    query("ldexp", |_: &mut Machine, x: f64, exponent: i32| libm::ldexp(x, exponent)),
    query("abs", |_: &mut Machine, x: i32| x.wrapping_abs()),
}
