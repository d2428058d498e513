//! Constants, DATA, TYPEs and the struct of shared variables.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::code::literal;
use crate::ir::{Record, Type, Variable, VariableId};

impl Emitter<'_> {
    pub(super) fn declarations(&self) -> Vec<TokenStream> {
        let mut items = Vec::new();
        let constants = self.program.constants.iter().zip(&self.names.constants).map(|(constant, name)| {
            let ty = if constant.value.ty == Type::String {
                quote!(&str)
            } else {
                self.rust_type(&constant.value.ty)
            };
            let value = literal(&constant.value, true);
            quote!(const #name: #ty = #value;)
        });
        items.extend(Some(constants.collect::<TokenStream>()).filter(|constants| !constants.is_empty()));
        if !self.program.data.is_empty() {
            let (lines, texts): (Vec<_>, Vec<_>) =
                self.program.data.iter().map(|(line, text)| (Literal::u32_unsuffixed(*line), text)).unzip();
            items.push(quote!(const DATA: &[(u32, &str)] = &[#((#lines, #texts)),*];));
        }
        for (index, record) in self.program.records.iter().enumerate() {
            items.extend(self.record(index, record));
        }
        let shared =
            (0..self.program.variables.len()).map(VariableId).filter(|&id| self.program[id].is_shared);
        let fields: Vec<_> = shared.map(|id| (&self.names.shared[&id], &self.program[id])).collect();
        if self.has_shared() {
            items.extend(self.structure(&quote!(Shared), &fields, Vec::new()));
        }
        items
    }

    /// A struct and its `Default`.
    fn structure(
        &self,
        name: &TokenStream,
        fields: &[(&syn::Ident, &Variable)],
        mut derives: Vec<TokenStream>,
    ) -> Vec<TokenStream> {
        let names: Vec<_> = fields.iter().map(|field| field.0).collect();
        let types = fields.iter().map(|field| self.rust_type(&field.1.ty));
        let has_bounds = fields.iter().any(|field| field.1.bounds.is_some());
        derives.extend((!has_bounds).then(|| quote!(Default)));
        let derive = (!derives.is_empty()).then(|| quote!(#[derive(#(#derives),*)]));
        let values = fields.iter().map(|field| self.initial_value(field.1));
        let default = has_bounds.then(|| {
            quote! {
                impl Default for #name {
                    fn default() -> Self {
                        Self { #(#names: #values),* }
                    }
                }
            }
        });
        [quote!(#derive struct #name { #(#names: #types),* })].into_iter().chain(default).collect()
    }

    fn record(&self, index: usize, record: &Record) -> Vec<TokenStream> {
        let (name, field_names) = &self.names.records[index];
        let mut derives = vec![quote!(Clone)];
        derives.extend(self.is_copy(&Type::Record(crate::ir::RecordId(index))).then(|| quote!(Copy)));
        let mut items = self.structure(
            &quote!(#name),
            &field_names.iter().zip(&record.fields).collect::<Vec<_>>(),
            derives,
        );
        items.extend(record.has_layout.then(|| {
            quote! {
                impl Record for #name {
                    fn store(&self, bytes: &mut Vec<u8>) {
                        #(self.#field_names.store(bytes);)*
                    }

                    fn load(&mut self, bytes: &mut &[u8]) {
                        #(self.#field_names.load(bytes);)*
                    }
                }
            }
        }));
        items
    }
}
