constants: real
