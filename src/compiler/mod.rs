pub mod check;
pub mod ir;
pub mod library;
pub mod native;
pub mod opt;
pub mod syntax;
