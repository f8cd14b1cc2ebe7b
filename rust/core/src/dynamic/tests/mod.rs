mod random;
mod work;
