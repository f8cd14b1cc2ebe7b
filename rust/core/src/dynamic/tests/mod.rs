mod notes;
mod random;
mod work;
