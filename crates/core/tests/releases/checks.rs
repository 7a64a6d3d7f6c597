//! Macros that compile only if a type can still be used in some way.

/// The struct has these public fields, and they can be moved out of it.
macro_rules! has_fields {
    ($owner:ident { $($field:ident: $type:ty),* $(,)? }) => {
        const _: fn($owner) = |$owner { $($field,)* .. }| {
            $(let _: $type = $field;)*
        };
    };
}

/// The struct has these fields and no others, so that a program can write it as a literal.
macro_rules! has_only_fields {
    ($owner:ident { $($field:ident: $type:ty),* $(,)? }) => {
        const _: fn($($type),*) -> $owner = |$($field),*| $owner { $($field),* };
    };
}

/// The enum has these variants, and `as` gives these numbers for them.
macro_rules! has_variants {
    ($owner:ident { $($variant:ident = $number:literal),* $(,)? }) => {
        $(const _: () = assert!($owner::$variant as isize == $number);)*
    };
}

/// The enum has these variants and no others, so that a `match` needs no wildcard.
macro_rules! has_only_variants {
    ($owner:ident { $($variant:ident = $number:literal),* $(,)? }) => {
        has_variants!($owner { $($variant = $number),* });
        const _: fn($owner) = |value| match value {
            $($owner::$variant => {})*
        };
    };
}

/// Each of the types meets the bounds.
macro_rules! implement {
    ([$($type:ty),* $(,)?]: $($bounds:tt)*) => {
        const _: fn() = || {
            fn check<T: $($bounds)*>() {}
            $(check::<$type>();)*
        };
    };
}
