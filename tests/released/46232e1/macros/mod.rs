mod embedding;
mod expressions;
mod modules;
