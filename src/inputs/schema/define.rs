//! Turns the table of settings into types.

/// Takes one line for each setting: `Variant field: Type = default, Field;`. Links name it in camel case.
macro_rules! define_settings {
    ($($variant:ident $name:ident: $type:ty = $default:expr, $field:expr;)+) => {
        /// Names a setting.
        #[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr, strum::VariantArray)]
        #[strum(serialize_all = "camelCase")]
        pub enum Key {
            $($variant,)+
        }

        /// A setting with a value.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Setting {
            $($variant($type),)+
        }

        /// A value for every setting.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Values {
            $(pub $name: $type,)+
        }

        impl Default for Values {
            fn default() -> Self {
                Self { $($name: $default,)+ }
            }
        }

        impl Values {
            pub fn get(&self, key: Key) -> Setting {
                match key {
                    $(Key::$variant => Setting::$variant(self.$name.clone()),)+
                }
            }

            pub fn put(&mut self, setting: Setting) {
                match setting {
                    $(Setting::$variant(value) => self.$name = value,)+
                }
            }
        }

        impl Setting {
            pub fn key(&self) -> Key {
                match self {
                    $(Self::$variant(_) => Key::$variant,)+
                }
            }

            pub fn value(&self) -> Value {
                match self {
                    $(Self::$variant(value) => value.to_value(),)+
                }
            }

            fn from_accepted(key: Key, value: &Value) -> Result<Self> {
                match key {
                    $(Key::$variant => Stored::from_value(value).map(Self::$variant),)+
                }
            }
        }

        static FIELDS: &[Field] = &[$($field.of_type::<$type>(),)+];
    };
}
pub(super) use define_settings;
