BEGIN TRANSACTION;
CREATE TABLE actions (
	id INTEGER NOT NULL, 
	assessment INTEGER NOT NULL, 
	attempt INTEGER, 
	made_by TEXT NOT NULL, 
	made_at DOUBLE NOT NULL, 
	words TEXT NOT NULL, 
	can_be_undone BOOLEAN NOT NULL, 
	changes JSON NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
INSERT INTO "actions" VALUES(1,1,NULL,'instructor',1900000020.0,'Opened the homework.',1,'[["sittings", {"assessment": 1, "name": "", "opens_at": null, "closes_at": null, "minutes": null, "extra_minutes": 0.0, "stopped_at": null, "follows_first": false}, {"assessment": 1, "name": "", "opens_at": 1900000020.0, "closes_at": null, "minutes": null, "extra_minutes": 0.0, "stopped_at": null, "follows_first": false}], ["assessments", {"id": 1, "course": 1, "edition": 1, "released_at": null, "keeps_first_scheme": false, "needs_own_code": false, "is_archived": false, "practice": null, "folder": null, "appeals_until": null, "trusts_readings": true, "time_zone": null, "solutions_shown_at": null}, {"id": 1, "course": 1, "edition": 1, "released_at": null, "keeps_first_scheme": false, "needs_own_code": false, "is_archived": false, "practice": null, "folder": null, "appeals_until": null, "trusts_readings": true, "time_zone": "Europe/Berlin", "solutions_shown_at": null}]]');
INSERT INTO "actions" VALUES(2,1,2,'instructor',1900321200.0,'Made it due at 2030-03-21 23:59 (Europe/Berlin) for s2.',1,'[["extensions", null, {"assessment": 1, "scope": "student", "name": "s2", "due": "2030-03-21 23:59"}]]');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0010');
CREATE TABLE answers (
	attempt INTEGER NOT NULL, 
	label TEXT NOT NULL, 
	text TEXT NOT NULL, 
	revision BIGINT NOT NULL, 
	doubt TEXT NOT NULL, 
	rival TEXT NOT NULL, 
	picture TEXT, 
	keyed_by TEXT NOT NULL, reading TEXT DEFAULT '' NOT NULL, queried_by TEXT DEFAULT '' NOT NULL, 
	PRIMARY KEY (attempt, label), 
	FOREIGN KEY(attempt) REFERENCES attempts (id), 
	FOREIGN KEY(picture) REFERENCES pictures (digest)
);
INSERT INTO "answers" VALUES(1,'1c','A',1,'','',NULL,'','','');
INSERT INTO "answers" VALUES(2,'1c','A',1,'','',NULL,'','','');
INSERT INTO "answers" VALUES(1,'1b','1.037e+04',1,'','',NULL,'','','');
INSERT INTO "answers" VALUES(2,'1b','1.137e+04',1,'','',NULL,'','','');
CREATE TABLE appeals (
	id INTEGER NOT NULL, 
	assessment INTEGER NOT NULL, 
	attempt INTEGER NOT NULL, 
	sitting TEXT NOT NULL, 
	question TEXT NOT NULL, 
	part TEXT NOT NULL, 
	text TEXT NOT NULL, 
	points_then DOUBLE NOT NULL, 
	made_at DOUBLE NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (attempt, sitting, question, part), 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
CREATE TABLE assessments (
	id INTEGER NOT NULL, 
	course INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	identity TEXT, 
	edition INTEGER, 
	released_at DOUBLE, 
	keeps_first_scheme BOOLEAN NOT NULL, 
	needs_own_code BOOLEAN NOT NULL, 
	is_archived BOOLEAN NOT NULL, 
	practice TEXT, 
	appeals_until DOUBLE, folder TEXT, trusts_readings BOOLEAN DEFAULT 1 NOT NULL, time_zone TEXT, solutions_shown_at DOUBLE, 
	PRIMARY KEY (id), 
	FOREIGN KEY(course) REFERENCES courses (id), 
	UNIQUE (fingerprint)
);
INSERT INTO "assessments" VALUES(1,1,'c10c27cb63df917007d917b2f7fa0174 1','c10c27cb63df917007d917b2f7fa0174',1,NULL,0,0,0,NULL,NULL,NULL,1,'Europe/Berlin',NULL);
CREATE TABLE attempts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	assessment INTEGER NOT NULL, 
	student TEXT NOT NULL, 
	name TEXT NOT NULL, 
	paper TEXT NOT NULL, 
	sitting TEXT NOT NULL, 
	enrolment INTEGER, 
	code_hash TEXT, 
	extra_minutes DOUBLE NOT NULL, 
	until DOUBLE, 
	started_at DOUBLE, 
	submitted_at DOUBLE, 
	on_paper BOOLEAN NOT NULL, 
	is_absent BOOLEAN NOT NULL, 
	make_up TEXT, pages TEXT, 
	UNIQUE (assessment, student), 
	FOREIGN KEY(assessment) REFERENCES assessments (id), 
	FOREIGN KEY(enrolment) REFERENCES enrolments (id), 
	UNIQUE (code_hash)
);
INSERT INTO "attempts" VALUES(1,1,'s1','Ada Example','s1','',1,NULL,0.0,NULL,1900000020.0,1900321200.0,0,0,NULL,NULL);
INSERT INTO "attempts" VALUES(2,1,'s2','Ben Sample','s2','',2,NULL,0.0,NULL,1900000020.0,1900321200.0,0,0,NULL,NULL);
INSERT INTO "attempts" VALUES(3,1,'s3','Cy Madeup','s3','',3,NULL,0.0,NULL,NULL,NULL,0,0,NULL,NULL);
CREATE TABLE blob_uses (
	digest TEXT NOT NULL, 
	used_at DOUBLE NOT NULL, 
	PRIMARY KEY (digest)
);
CREATE TABLE blobs (
	digest TEXT NOT NULL, 
	piece INTEGER NOT NULL, 
	content BLOB NOT NULL, 
	PRIMARY KEY (digest, piece)
);
CREATE TABLE checked_readings (
	assessment INTEGER NOT NULL, 
	attempt INTEGER NOT NULL, 
	label TEXT NOT NULL, 
	seen TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	PRIMARY KEY (assessment, attempt, label, seen)
);
CREATE TABLE courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT
, time_zone TEXT);
INSERT INTO "courses" VALUES(1,'',NULL);
CREATE TABLE criteria (
	assessment INTEGER NOT NULL, 
	rubric TEXT NOT NULL, 
	number INTEGER NOT NULL, 
	points DOUBLE NOT NULL, 
	PRIMARY KEY (assessment, rubric, number), 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
CREATE TABLE decisions (
	attempt INTEGER NOT NULL, 
	question TEXT NOT NULL, 
	part TEXT NOT NULL, 
	sequence INTEGER NOT NULL, 
	answer TEXT NOT NULL, 
	points DOUBLE, 
	read_as TEXT, 
	made_by TEXT NOT NULL, 
	made_when TEXT NOT NULL, 
	why TEXT NOT NULL, 
	amendments INTEGER, 
	id TEXT, 
	supersedes TEXT, 
	paper TEXT, 
	picture TEXT, 
	sitting TEXT, 
	PRIMARY KEY (attempt, question, part, sequence), 
	FOREIGN KEY(attempt) REFERENCES attempts (id)
);
CREATE TABLE deliveries (
	link INTEGER NOT NULL, 
	student INTEGER NOT NULL, 
	line_item_url TEXT NOT NULL, 
	points DOUBLE, 
	max_points DOUBLE, 
	open_items INTEGER NOT NULL, 
	basis TEXT NOT NULL, 
	timestamp BIGINT NOT NULL, 
	is_acknowledged BOOLEAN NOT NULL, 
	acknowledged_at DOUBLE, 
	failures INTEGER NOT NULL, 
	problem TEXT NOT NULL, 
	failing_since DOUBLE, 
	retry_at DOUBLE, 
	PRIMARY KEY (link, student), 
	FOREIGN KEY(link) REFERENCES platform_links (id) ON DELETE CASCADE, 
	FOREIGN KEY(student) REFERENCES platform_users (id) ON DELETE CASCADE
);
INSERT INTO "deliveries" VALUES(1,1,'http://127.0.0.1:34521/contexts/course-1/line_items/3?type=1',2.0,6.0,0,'1fbade135a327d77bee4000d0330eca20fba73a790b05951990588f277836534',1900321200,1,1900321200.0,0,'',NULL,NULL);
INSERT INTO "deliveries" VALUES(1,2,'http://127.0.0.1:34521/contexts/course-1/line_items/3?type=1',3.0,6.0,0,'1834e444e0504808378df5178d53f6df6eed486e42e30a3122bb4996d0910d95',1900321200,1,1900321200.0,0,'',NULL,NULL);
CREATE TABLE drawn_papers (
	assessment INTEGER NOT NULL, 
	paper TEXT NOT NULL, 
	line TEXT NOT NULL, 
	PRIMARY KEY (assessment, paper), 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
CREATE TABLE editions (
	assessment INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	source TEXT NOT NULL, 
	files BLOB, 
	PRIMARY KEY (assessment, number), 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
INSERT INTO "editions" VALUES(1,1,'fa3477284aa485a9d2256162ccc4bbfe1a7c898cc9f7f40b3db5dc289377b9c6','/course/built',X'504B030414000000080000002100E32AF52F99000000C1000000100000007265636F72642F6578616D2E79616D6C4D8DBD0A02311084FB7D8A74D7188D39AE30A5E013581E41A259B870F939930DA2E2BB9BC3C66A66BE811972E451B1F384486C0F21D996A614F091F20C05D12A66F8AA9C26433CD442BC90793676CB487035712E8A8DDD6A3A0DF78A855C8A2B5B4C440DE4025E5E29B6E153CD69C1DD11B377116C6D488A5E70D1732998ECD570006FA8E1F15D2339FFD7CB5FBF61EDD63A524C6C878F862F504B03041400000008000000210059D0ECC35E02000083060000130000007265636F72642F7061706572732E6A736F6E6CBD524D6FDB300CBDEF57043A2799647DD9BBB5C36EDB69BB15C1404BF462C41F992DAF0B82FCF751729AB65BD1011B5A208829928FE47BE49155FDD04260EF16D972C16A4F067382BBCCBAD2485F15C2726E3D7DCAACB215706115A3CCD16DB1C5943D0D0376213AD1D7A1EE3BF2CA988298CAC12A5AABB085B06AA731ACC60007F2B901136A0F7B1CC6332860BB6F20607C1F29D4A51EE97BA270D57721866E36F4A011DC6E9CDA39177F42BB3E40DB448042C5695CA9BCC98D72CAAA222FA0742833512A9983B51AB5C9300328852B51622EA4301A840465AA38D7F709C748677C1BDBA7BF4B7DE1809750382138586D8DCF0A57F9AC525CE7204AE9AA22476E416867CA12646533E10A5D2ACBD1E9D22732433F061C66A2C4396E22D68EBDB708BEEEBE5DA80E38D62190E7CEB1C77EDF446D6E8EE7AD8D22023B98B772E561F1811489496917EEBC1976157B5F40D943D035768BCF7FC7C88798F787C527F038ED7F835CB3D3E6747A3383D2706C5777C90E934F07C3FADB2EF29FA317822400F318A06E883E91BD5F043DCFF5D2412CD90F186A983B465437B5653AA523DB9187AFF358F88A4CB926A2EC235974BDECCBD73A224C32FB89AE9FAD04278EECB61F7CC493D9EFCF3D8FCCD7C31DB11B16F3978C0A6C286987879411F74367DD398C29F31C6CC9D79C0BAD64C68BDC9A6808A2D3F4E3F8304B7069F235A7C8A33E6EDBD70ED3FC14BADD1EA2B3856E82862DBBA96948DECDBDC0D9B302672F2470612E02DBB3C0FAB505569CB4BDFB99A70416D298B5FA4F81E5B302CB9712585D04167F0AAC5E45602B74AE952AB496B9CD9F103817BA5867FFA8EF2F504B03041400000008000000210085905591C1020000580500001F0000007265636F72642F7175657374696F6E732F70616E652F70616E652E79616D6C5D54614FDB3010FDDE5F711F01A52141B049F93221A66908B489AD121F10436E7C69AC3A76643B2D25EB7FDF9D53D2B04A55B1FDDEF3BBBB672AEB1A110AC86741058D057C4711405BEF21D4CE76AB1A04B4C2E02CD85695BE80A795166FCAAC1228AD915D199435CF3365DA2EF86206B02EA077C2AC48EB294B3F6709E4699E3D27E003B60564699627D01945973E9E9F346777A77B625D4F58797A95C0653AE58C94E6CF05C3EF095ED65695C88E2E1320C6A7E711D43066F1A2CC44F5828C1C25474189AB9B016D3B5AF61BA13B82CFF3EC238269B1BE5F04AAA86B9D1605DCC3399CACE10CAE4FDFE177E78F09E06BAB055FBFA831B60F94E7466AFE732BB44EF94EB9986AB15F980F468E77EB205ED8C144F377B70C4E948126845089122160D3A213A173E8A3F2C354582EC8E5AFB1E913A5AF6AA324C27217A588AC7C10A644D208F84AE0BF3C9AA1805A50050E05F43D6DEDF7097154B9364851A1AD7BDA0261E4988A8D0A3B3E58D3414A32B7C147B35105286474164B269E329E7D303DEE5207789B7E783F9DB5C20DE19A43AF6431719A80F094B86F8AA85C037D29D07A5A0B418CDFA22BB807AD5586A420DF473516E3B0D302FE53A27622D80AEAF707910EA083D6435CBDCB5DC455C357AE313AE5CF1C8C68284CD2D9B64539F76A650E47400E6908259DF634AC93E9F0E937CF28536BD41B654E7978FB91563A943CC62CBD1AF72A44B914E57A88DBA16B9CB8256ABB853774361DCB95CA617CB491BEA6720B189ED2B1098F34D99A72BA03696960B10515497D8910DB329DAAEEE393F9D985AD70D227C091BA3571B1FFD02CC2C5B5AFBBAAE2FF3295D01E3F74301F0D6EEBDDC45A234C27F4D4DAC194A00ED2A0B784A21A6940089AB2385874DDD2A9F238877E1C5402F42E0AF84183F1C30352BAF13C68A11C58034B1BEA21A8E95084B7BAE3820BB8B16633F40E849444DFDA49D03CD50F1E9D22E6EC1F504B0102140314000000080000002100E32AF52F99000000C10000001000000000000000000000008001000000007265636F72642F6578616D2E79616D6C504B010214031400000008000000210059D0ECC35E020000830600001300000000000000000000008001C70000007265636F72642F7061706572732E6A736F6E6C504B010214031400000008000000210085905591C1020000580500001F00000000000000000000008001560300007265636F72642F7175657374696F6E732F70616E652F70616E652E79616D6C504B05060000000003000300CC000000540600000000');
CREATE TABLE enrolments (
	id INTEGER NOT NULL, 
	person INTEGER NOT NULL, 
	course INTEGER NOT NULL, 
	role TEXT NOT NULL, 
	student TEXT, 
	code_hash TEXT, 
	PRIMARY KEY (id), 
	UNIQUE (person, course), 
	FOREIGN KEY(person) REFERENCES people (id), 
	FOREIGN KEY(course) REFERENCES courses (id), 
	UNIQUE (code_hash)
);
INSERT INTO "enrolments" VALUES(1,1,1,'student','s1',NULL);
INSERT INTO "enrolments" VALUES(2,2,1,'student','s2',NULL);
INSERT INTO "enrolments" VALUES(3,3,1,'student','s3',NULL);
INSERT INTO "enrolments" VALUES(4,4,1,'instructor',NULL,NULL);
CREATE TABLE errands (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_course INTEGER NOT NULL, 
	link INTEGER, 
	due_at DOUBLE, 
	paused_until DOUBLE NOT NULL, 
	changed_at DOUBLE NOT NULL, 
	done_at DOUBLE, 
	problem TEXT NOT NULL, 
	failing_since DOUBLE, 
	FOREIGN KEY(platform_course) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	UNIQUE (link), 
	FOREIGN KEY(link) REFERENCES platform_links (id) ON DELETE CASCADE
);
INSERT INTO "errands" VALUES(1,1,1,1900321500.0,0.0,1900321200.0,1900321200.0,'',NULL);
INSERT INTO "errands" VALUES(2,1,NULL,1900342800.0,0.0,1900000020.0,1900321200.0,'',NULL);
CREATE TABLE extensions (
	assessment INTEGER NOT NULL, 
	scope TEXT NOT NULL, 
	name TEXT NOT NULL, 
	due TEXT NOT NULL, 
	PRIMARY KEY (assessment, scope, name), 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
INSERT INTO "extensions" VALUES(1,'student','s2','2030-03-21 23:59');
CREATE TABLE files (
	course INTEGER NOT NULL, 
	path TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	size BIGINT NOT NULL, 
	changed_by TEXT NOT NULL, 
	changed_at DOUBLE NOT NULL, 
	PRIMARY KEY (course, path), 
	FOREIGN KEY(course) REFERENCES courses (id)
);
CREATE TABLE jobs (
	id INTEGER NOT NULL, 
	course INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	request JSON NOT NULL, 
	title TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DOUBLE NOT NULL, 
	form TEXT NOT NULL, 
	state TEXT NOT NULL, 
	tries INTEGER NOT NULL, 
	progress JSON NOT NULL, 
	outcome JSON NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(course) REFERENCES courses (id), 
	UNIQUE (form)
);
CREATE TABLE leases (
	assessment INTEGER NOT NULL, 
	question TEXT NOT NULL, 
	part TEXT NOT NULL, 
	attempt INTEGER NOT NULL, 
	marker INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	is_begun BOOLEAN NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (assessment, question, part, attempt)
);
CREATE TABLE people (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	login TEXT, 
	is_administrator BOOLEAN NOT NULL, 
	password_hash TEXT, 
	invitation_hash TEXT, 
	invited_at DOUBLE, 
	UNIQUE (login), 
	UNIQUE (invitation_hash)
);
INSERT INTO "people" VALUES(1,'Ada Example',NULL,0,NULL,NULL,NULL);
INSERT INTO "people" VALUES(2,'Ben Sample',NULL,0,NULL,NULL,NULL);
INSERT INTO "people" VALUES(3,'Cy Madeup',NULL,0,NULL,NULL,NULL);
INSERT INTO "people" VALUES(4,'instructor','instructor',1,'scrypt$16$1$1$529cb237ac0bac64e345ff7f4d8f92ff$26e5bca82ada8488e25d8252a4a3c7024e8035686df16b1f09cadc7d4b4fee52998ff475abcb43af74e5aba19d94fbd89825824eefec9063fa8309eacd72dc07',NULL,1900000020.0);
CREATE TABLE pictures (
	digest TEXT NOT NULL, 
	media_type TEXT NOT NULL, 
	content BLOB NOT NULL, 
	PRIMARY KEY (digest)
);
CREATE TABLE platform_courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform INTEGER NOT NULL, 
	deployment TEXT NOT NULL, 
	context TEXT NOT NULL, 
	title TEXT NOT NULL, 
	course INTEGER NOT NULL, 
	members_url TEXT NOT NULL, 
	line_items_url TEXT NOT NULL, 
	UNIQUE (platform, deployment, context), 
	FOREIGN KEY(platform) REFERENCES platforms (id) ON DELETE CASCADE, 
	FOREIGN KEY(course) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "platform_courses" VALUES(1,1,'deployment-1','course-1','Heat (course-1)',1,'http://127.0.0.1:34521/contexts/course-1/members','http://127.0.0.1:34521/contexts/course-1/line_items?type=1');
CREATE TABLE platform_keys (
	platform INTEGER NOT NULL, 
	key_set TEXT NOT NULL, 
	fetched_at DOUBLE NOT NULL, 
	tried_at DOUBLE NOT NULL, 
	PRIMARY KEY (platform), 
	FOREIGN KEY(platform) REFERENCES platforms (id) ON DELETE CASCADE
);
INSERT INTO "platform_keys" VALUES(1,'{"keys": [{"kty": "RSA", "key_ops": ["verify"], "n": "7W8hi203lAtnR-dy_bZiHwLwbaqSdTKldZELmhcPpa1GmOGp7ygMjEhc6Q9w4Z8CMQgYbiDXSet6aAEof6xMG9hkx7CV-b30lXzCVUqpIw9EvPF7EqetO1_M06muXjDKb76YYroLSKaYPFb52rFkvvvqfW26coObvTpQ6PTa_edXBEIz0_yY_5wYH19fHkux0-R-LuJfxXn7t1VIXB49kYInVFusJXakh_f8BYSX5HYJ5DmVK0uOCmz6XEoCCXo5yYO9t8aAqgfwwY0BwpOrRxmJL4ZWYxl2ZYVodc3IzivsH9X8YKzE6awx3t-EMyZY-wNv0ZVcYVFPGPrONwSbLw", "e": "AQAB", "kid": "key-0"}]}',1900321200.0,0.0);
CREATE TABLE platform_links (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_course INTEGER NOT NULL, 
	resource_link TEXT, 
	choice TEXT NOT NULL, 
	title TEXT NOT NULL, 
	assessment INTEGER, 
	topic TEXT, 
	line_item_url TEXT NOT NULL, 
	UNIQUE (platform_course, resource_link), 
	FOREIGN KEY(platform_course) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
INSERT INTO "platform_links" VALUES(1,1,'link-3','41e4092230b5:assessment:1','Sheet 1',1,NULL,'http://127.0.0.1:34521/contexts/course-1/line_items/3?type=1');
CREATE TABLE platform_staff (
	platform INTEGER NOT NULL, 
	subject TEXT NOT NULL, 
	member INTEGER NOT NULL, 
	PRIMARY KEY (platform, subject), 
	FOREIGN KEY(platform) REFERENCES platforms (id) ON DELETE CASCADE, 
	FOREIGN KEY(member) REFERENCES people (id) ON DELETE CASCADE
);
INSERT INTO "platform_staff" VALUES(1,'teacher-1',4);
CREATE TABLE platform_teachers (
	platform_course INTEGER NOT NULL, 
	subject TEXT NOT NULL, 
	told_at DOUBLE NOT NULL, 
	PRIMARY KEY (platform_course, subject), 
	FOREIGN KEY(platform_course) REFERENCES platform_courses (id) ON DELETE CASCADE
);
INSERT INTO "platform_teachers" VALUES(1,'teacher-1',1900321200.0);
CREATE TABLE platform_users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_course INTEGER NOT NULL, 
	subject TEXT NOT NULL, 
	enrolment INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	sis_id TEXT NOT NULL, 
	username TEXT NOT NULL, 
	section TEXT NOT NULL, 
	is_active BOOLEAN NOT NULL, 
	is_settled BOOLEAN NOT NULL, 
	UNIQUE (platform_course, subject), 
	FOREIGN KEY(platform_course) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	FOREIGN KEY(enrolment) REFERENCES enrolments (id)
);
INSERT INTO "platform_users" VALUES(1,1,'u1',1,'Ada Example','','s1','','',1,0);
INSERT INTO "platform_users" VALUES(2,1,'u2',2,'Ben Sample','','s2','','',1,0);
INSERT INTO "platform_users" VALUES(3,1,'u3',3,'Cy Madeup','','s3','','',1,0);
CREATE TABLE platforms (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	addresses JSON NOT NULL, 
	issuer TEXT NOT NULL, 
	client_id TEXT NOT NULL, 
	deployments JSON NOT NULL, 
	login_url TEXT NOT NULL, 
	token_url TEXT NOT NULL, 
	token_audience TEXT NOT NULL, 
	keys_url TEXT NOT NULL, 
	pasted_key TEXT NOT NULL, 
	may_start_courses BOOLEAN NOT NULL
);
INSERT INTO "platforms" VALUES(1,'Campus','moodle','["http://127.0.0.1:34521"]','http://127.0.0.1:34521','client-1','["deployment-1"]','http://127.0.0.1:34521/authorize','http://127.0.0.1:34521/token','','http://127.0.0.1:34521/keys','',0);
CREATE TABLE practice_attempts (
	learner TEXT NOT NULL, 
	question TEXT NOT NULL, 
	token TEXT NOT NULL, 
	answers JSON NOT NULL, 
	hints JSON NOT NULL, 
	saw_solution BOOLEAN NOT NULL, 
	score DOUBLE NOT NULL, 
	updated_at DOUBLE NOT NULL, slips JSON DEFAULT '[]' NOT NULL, may_be_a_students BOOLEAN DEFAULT '1' NOT NULL, 
	PRIMARY KEY (learner, question, token)
);
CREATE TABLE practice_places (
	learner TEXT NOT NULL, 
	question TEXT NOT NULL, 
	token TEXT NOT NULL, 
	opened_at DOUBLE NOT NULL, 
	PRIMARY KEY (learner)
);
CREATE TABLE queue (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	lane TEXT NOT NULL, 
	task BLOB NOT NULL, 
	free_at DOUBLE NOT NULL, 
	takes INTEGER NOT NULL
);
CREATE TABLE replies (
	appeal INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DOUBLE NOT NULL, 
	PRIMARY KEY (appeal, number), 
	FOREIGN KEY(appeal) REFERENCES appeals (id)
);
CREATE TABLE requests (
	digest TEXT NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (digest)
);
CREATE TABLE script_pages (
	listing TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	picture TEXT NOT NULL, 
	width INTEGER NOT NULL, 
	height INTEGER NOT NULL, 
	layout JSON NOT NULL, 
	PRIMARY KEY (listing, position)
);
CREATE TABLE secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	PRIMARY KEY (name)
);
INSERT INTO "secrets" VALUES('practice','XaY_CaVRDihVN8U_xanKP0zHML3YnYeoAAVVOTQ5TQM');
INSERT INTO "secrets" VALUES('lti seal','yzu29n3oiJ01TpqwWUO-EJB2O14DZLjNg9d9yybXv-4');
CREATE TABLE sessions (
	token_hash TEXT NOT NULL, 
	attempt INTEGER, 
	enrolment INTEGER, 
	member INTEGER, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (token_hash), 
	FOREIGN KEY(attempt) REFERENCES attempts (id) ON DELETE CASCADE, 
	FOREIGN KEY(enrolment) REFERENCES enrolments (id) ON DELETE CASCADE, 
	FOREIGN KEY(member) REFERENCES people (id) ON DELETE CASCADE
);
CREATE TABLE sittings (
	assessment INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	opens_at DOUBLE, 
	closes_at DOUBLE, 
	minutes DOUBLE, 
	extra_minutes DOUBLE NOT NULL, 
	stopped_at DOUBLE, 
	follows_first BOOLEAN NOT NULL, 
	PRIMARY KEY (assessment, name), 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
INSERT INTO "sittings" VALUES(1,'',1900000020.0,NULL,NULL,0.0,NULL,0);
CREATE TABLE spent_exam_ids (
	id INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE submissions (
	attempt INTEGER NOT NULL, 
	question TEXT NOT NULL, 
	number INTEGER NOT NULL, 
	made_at DOUBLE NOT NULL, 
	texts JSON NOT NULL, 
	PRIMARY KEY (attempt, question, number), 
	FOREIGN KEY(attempt) REFERENCES attempts (id)
);
INSERT INTO "submissions" VALUES(1,'pane',1,1900000020.0,'{"resistance": "", "loss": "", "direction": "A", "why": ""}');
INSERT INTO "submissions" VALUES(2,'pane',1,1900000020.0,'{"resistance": "", "loss": "", "direction": "A", "why": ""}');
INSERT INTO "submissions" VALUES(1,'pane',2,1900321200.0,'{"resistance": "", "loss": "1.037e+04", "direction": "A", "why": ""}');
INSERT INTO "submissions" VALUES(2,'pane',2,1900321200.0,'{"resistance": "", "loss": "1.137e+04", "direction": "A", "why": ""}');
CREATE TABLE tallies (
	bucket TEXT NOT NULL, 
	count INTEGER NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (bucket)
);
CREATE TABLE tickets (
	token_hash TEXT NOT NULL, 
	purpose TEXT NOT NULL, 
	content JSON NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (token_hash)
);
CREATE TABLE ticks (
	attempt INTEGER NOT NULL, 
	decision TEXT NOT NULL, 
	rubric TEXT NOT NULL, 
	met JSON NOT NULL, 
	PRIMARY KEY (attempt, decision), 
	FOREIGN KEY(attempt) REFERENCES attempts (id)
);
CREATE TABLE vacated_seats (
	assessment INTEGER NOT NULL, 
	student_hash TEXT NOT NULL, 
	PRIMARY KEY (assessment, student_hash), 
	FOREIGN KEY(assessment) REFERENCES assessments (id)
);
CREATE TABLE versions (
	id INTEGER NOT NULL, 
	course INTEGER NOT NULL, 
	path TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	size BIGINT NOT NULL, 
	changed_by TEXT NOT NULL, 
	changed_at DOUBLE NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(course) REFERENCES courses (id)
);
CREATE INDEX ix_tallies_expires_at ON tallies (expires_at);
CREATE INDEX ix_practice_attempts_updated_at ON practice_attempts (updated_at);
CREATE INDEX ix_enrolments_course ON enrolments (course);
CREATE INDEX ix_attempts_enrolment ON attempts (enrolment);
CREATE INDEX ix_answers_picture ON answers (picture);
CREATE INDEX ix_actions_assessment ON actions (assessment);
CREATE INDEX ix_requests_expires_at ON requests (expires_at);
CREATE INDEX ix_sessions_enrolment ON sessions (enrolment);
CREATE INDEX ix_sessions_expires_at ON sessions (expires_at);
CREATE INDEX ix_sessions_attempt ON sessions (attempt);
CREATE INDEX ix_leases_expires_at ON leases (expires_at);
CREATE INDEX ix_appeals_assessment ON appeals (assessment);
CREATE INDEX ix_versions_course ON versions (course);
CREATE INDEX ix_jobs_course ON jobs (course);
CREATE INDEX ix_practice_places_opened_at ON practice_places (opened_at);
CREATE INDEX ix_platform_courses_course ON platform_courses (course);
CREATE INDEX ix_platform_users_enrolment ON platform_users (enrolment);
CREATE INDEX ix_platform_links_assessment ON platform_links (assessment);
CREATE INDEX ix_errands_due_at ON errands (due_at);
CREATE INDEX ix_tickets_expires_at ON tickets (expires_at);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('people',4);
INSERT INTO "sqlite_sequence" VALUES('courses',1);
INSERT INTO "sqlite_sequence" VALUES('attempts',3);
INSERT INTO "sqlite_sequence" VALUES('platforms',1);
INSERT INTO "sqlite_sequence" VALUES('platform_courses',1);
INSERT INTO "sqlite_sequence" VALUES('platform_links',1);
INSERT INTO "sqlite_sequence" VALUES('errands',2);
INSERT INTO "sqlite_sequence" VALUES('queue',13);
INSERT INTO "sqlite_sequence" VALUES('platform_users',3);
COMMIT;
